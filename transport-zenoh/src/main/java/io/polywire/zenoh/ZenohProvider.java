package io.polywire.zenoh;

import io.polywire.ProtocolType;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import io.polywire.zenoh.internal.mapping.ZenohTransport;
import io.polywire.zenoh.internal.node.Node;
import io.polywire.zenoh.internal.node.NodeConfig;
import java.util.List;
import java.util.Optional;

/** Provides the transport {@code zenoh}. A factory finds it on the class path or the module path. */
public final class ZenohProvider implements TransportProvider {
    /** Makes the provider. */
    public ZenohProvider() {}

    @Override
    public ProtocolType protocol() {
        return ProtocolType.ZENOH;
    }

    @Override
    public List<Setting<?>> settings() {
        return ZenohOptions.ALL;
    }

    @Override
    public Optional<String> whyNotByDefault(Settings settings) {
        return ZenohOptions.isConfigured(settings)
                ? Optional.empty()
                : Optional.of("set zenoh.mode, zenoh.connect or zenoh.listen to use it");
    }

    @Override
    public Transport create(TransportContext context) {
        NodeConfig config = ZenohOptions.toConfig(context.settings());
        return new ZenohTransport(context, listener -> Node.open(config, context.scheduler(), listener));
    }
}
