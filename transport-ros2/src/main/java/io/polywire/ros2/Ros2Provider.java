package io.polywire.ros2;

import io.polywire.ProtocolType;
import io.polywire.ros2.internal.node.NodeOptions;
import io.polywire.ros2.internal.node.Ros2Keys;
import io.polywire.ros2.internal.node.Ros2Transport;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.util.List;
import java.util.Optional;

/** Makes a factory a ROS 2 node. It is found on the class path or module path; there is no need to register it. */
public final class Ros2Provider implements TransportProvider {
    /** Makes the provider. */
    public Ros2Provider() {}

    @Override
    public ProtocolType protocol() {
        return ProtocolType.ROS2;
    }

    @Override
    public List<Setting<?>> settings() {
        return Ros2Keys.all();
    }

    @Override
    public Optional<String> whyNotByDefault(Settings settings) {
        return NodeOptions.isAskedFor(settings, System.getenv())
                ? Optional.empty()
                : Optional.of("set " + Ros2Keys.DOMAIN_ID + ", or source a ROS 2 environment, to use it");
    }

    @Override
    public Transport create(TransportContext context) {
        return new Ros2Transport(context, NodeOptions.of(context.settings(), System.getenv()));
    }
}
