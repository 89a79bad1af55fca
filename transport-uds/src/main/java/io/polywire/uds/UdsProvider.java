package io.polywire.uds;

import io.polywire.ProtocolType;
import io.polywire.spi.Setting;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import io.polywire.uds.internal.SocketMedium;
import io.polywire.uds.internal.SocketSettings;
import io.polywire.uds.internal.SocketTransport;
import java.util.List;

/** Provides the transport {@code uds}. A factory finds it by itself when it is on the class path. */
public final class UdsProvider implements TransportProvider {
    /** Makes one. */
    public UdsProvider() {}

    @Override
    public ProtocolType protocol() {
        return ProtocolType.UDS;
    }

    @Override
    public List<Setting<?>> settings() {
        return SocketSettings.all();
    }

    @Override
    public Transport create(TransportContext context) {
        return new SocketTransport(context, new SocketMedium(context.settings()));
    }
}
