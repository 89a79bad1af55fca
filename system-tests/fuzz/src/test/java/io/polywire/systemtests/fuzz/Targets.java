package io.polywire.systemtests.fuzz;

import io.polywire.broker.PacketTarget;
import io.polywire.broker.StreamTarget;
import io.polywire.grpc.internal.wire.HeadersTarget;
import io.polywire.internal.chain.SettingValueTarget;
import io.polywire.internal.declare.MetadataFileTarget;
import io.polywire.internal.settings.SettingsFileTarget;
import io.polywire.internal.topic.ControlTarget;
import io.polywire.ros2.cdr.CdrTarget;
import io.polywire.ros2.generator.InterfaceFileTarget;
import io.polywire.ros2.internal.envelope.EnvelopeTarget;
import io.polywire.ros2.internal.rtps.ParticipantTarget;
import io.polywire.ros2.internal.rtps.wire.DiscoveryTarget;
import io.polywire.shm.internal.ring.HandshakeTarget;
import io.polywire.shm.internal.ring.RingTarget;
import io.polywire.shm.internal.slot.SlotTarget;
import io.polywire.spi.support.EndpointTarget;
import io.polywire.spi.support.PemTarget;
import io.polywire.uds.internal.frame.FramesTarget;
import io.polywire.zenoh.internal.mapping.AttachmentTarget;
import io.polywire.zenoh.internal.mapping.KeyTarget;
import io.polywire.zenoh.internal.node.SessionTarget;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;

/** Every target, by name. */
final class Targets {
    private interface Maker {
        Target make(Path folder) throws IOException, GeneralSecurityException;
    }

    private static final Map<String, Maker> MAKERS = Map.ofEntries(
            Map.entry("broker-frames", folder -> new StreamTarget()),
            Map.entry("broker-packet", folder -> new PacketTarget()),
            Map.entry("cdr", folder -> new CdrTarget()),
            Map.entry("endpoint", folder -> new EndpointTarget()),
            Map.entry("grpc-headers", folder -> new HeadersTarget()),
            Map.entry("metadata-file", MetadataFileTarget::new),
            Map.entry("pem-file", PemTarget::new),
            Map.entry("ros-interface", InterfaceFileTarget::new),
            Map.entry("ros2-envelope", folder -> new EnvelopeTarget()),
            Map.entry("rtps-discovery", folder -> new DiscoveryTarget()),
            Map.entry("rtps-message", folder -> new io.polywire.ros2.internal.rtps.wire.MessageTarget()),
            Map.entry("rtps-participant", folder -> new ParticipantTarget()),
            Map.entry("setting-value", folder -> new SettingValueTarget()),
            Map.entry("settings-file", SettingsFileTarget::new),
            Map.entry("shm-handshake", HandshakeTarget::new),
            Map.entry("shm-ring", folder -> new RingTarget()),
            Map.entry("shm-slot", SlotTarget::new),
            Map.entry("topic-control", folder -> new ControlTarget()),
            Map.entry("uds-frames", folder -> new FramesTarget()),
            Map.entry("zenoh-attachment", folder -> new AttachmentTarget()),
            Map.entry("zenoh-key", folder -> new KeyTarget()),
            Map.entry("zenoh-message", folder -> new io.polywire.zenoh.internal.wire.MessageTarget()),
            Map.entry("zenoh-session", folder -> new SessionTarget()));

    private Targets() {}

    static List<String> names() {
        return MAKERS.keySet().stream().sorted().toList();
    }

    static Target make(String name, Path folder) throws IOException, GeneralSecurityException {
        Maker maker = MAKERS.get(name);
        if (maker == null) {
            throw new IllegalArgumentException("No target is called " + name + "; there are " + names());
        }
        return maker.make(folder);
    }
}
