package io.polywire.zenoh;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Setting;
import io.polywire.spi.SettingValues;
import io.polywire.spi.Settings;
import io.polywire.spi.support.RunDirectory;
import io.polywire.spi.support.Spinner;
import io.polywire.zenoh.ZenohSettings.Mode;
import io.polywire.zenoh.internal.link.Limits;
import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.node.NodeConfig;
import io.polywire.zenoh.internal.wire.Role;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;

/** Declares the {@code zenoh.*} keys, and works out from them how a session is set up. */
final class ZenohOptions {
    static final Setting<Mode> MODE = Setting.of(
                    "zenoh.mode", "client of a router, or peer", SettingValues.oneOf(Mode.class))
            .withDefault(Mode.PEER);
    static final Setting<List<Locator>> CONNECT =
            Setting.of("zenoh.connect", "the endpoints to connect to", SettingValues.listOf(ZenohOptions::remote));
    static final Setting<List<Locator>> LISTEN =
            Setting.of("zenoh.listen", "the endpoints that a peer listens at", SettingValues.listOf(Locator::parse));
    static final Setting<Boolean> SCOUTING = Setting.of(
                    "zenoh.scouting", "whether to find other nodes by multicast", SettingValues::flag)
            .withDefault(false);
    static final Setting<InetSocketAddress> SCOUTING_ADDRESS = Setting.of(
                    "zenoh.scouting_address", "the multicast group and port for scouting", ZenohOptions::group)
            .withDefault(new InetSocketAddress("224.0.0.224", 7446));
    static final Setting<String> SCOUTING_INTERFACE =
            Setting.of("zenoh.scouting_interface", "the one network interface to scout on", text -> text);

    static final List<Setting<?>> ALL = List.of(MODE, CONNECT, LISTEN, SCOUTING, SCOUTING_ADDRESS, SCOUTING_INTERFACE);

    private ZenohOptions() {}

    private static Locator remote(String text) {
        Locator locator = Locator.parse(text);
        if (locator.protocol() != Locator.Protocol.UNIX && locator.port() == 0) {
            throw new IllegalArgumentException("expected a port above 0");
        }
        return locator;
    }

    private static InetSocketAddress group(String text) {
        // Only a literal address passes, so no name is looked up.
        if (text.matches("(22[4-9]|23\\d)(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}:[1-9]\\d{0,4}")) {
            Locator parts = Locator.parse("tcp/" + text);
            return new InetSocketAddress(parts.host(), parts.port());
        }
        throw new IllegalArgumentException("expected an IPv4 multicast group and a port, such as 224.0.0.224:7446");
    }

    static boolean isConfigured(Settings settings) {
        return settings.source(MODE).isPresent()
                || settings.find(CONNECT).isPresent()
                || settings.find(LISTEN).isPresent()
                || settings.get(SCOUTING);
    }

    static NodeConfig toConfig(Settings settings) {
        boolean client = settings.get(MODE) == Mode.CLIENT;
        boolean scouting = settings.get(SCOUTING);
        List<Locator> connect = settings.find(CONNECT).orElse(List.of());
        List<Locator> listen = settings.find(LISTEN).orElse(List.of());
        if (client && !listen.isEmpty()) {
            throw invalid("a Zenoh client does not listen: remove zenoh.listen, or set zenoh.mode to peer");
        }
        if (client && connect.isEmpty() && !scouting) {
            throw invalid("a Zenoh client needs a router: set zenoh.connect, such as to tcp/127.0.0.1:7447");
        }
        boolean local = !client && !scouting && connect.isEmpty() && listen.isEmpty();
        if (local) {
            listen = List.of(Locator.loopback(0));
        } else if (!client && scouting && listen.isEmpty()) {
            if (connect.stream().anyMatch(locator -> locator.protocol() == Locator.Protocol.TLS)) {
                throw invalid("a Zenoh peer that scouts has to listen, and would do so without TLS: set zenoh.listen");
            }
            listen = List.of(Locator.parse("tcp/0.0.0.0:0"));
        }
        var multicast = new NodeConfig.Multicast(settings.get(SCOUTING_ADDRESS), settings.find(SCOUTING_INTERFACE));
        return new NodeConfig(
                client ? Role.CLIENT : Role.PEER,
                connect,
                listen,
                scouting ? Optional.of(multicast) : Optional.empty(),
                local ? Optional.of(() -> RunDirectory.prepare(settings)) : Optional.empty(),
                settings.get(CoreSettings.LIVENESS_TIMEOUT),
                settings.get(CoreSettings.CONNECT_TIMEOUT),
                new Limits(settings.get(CoreSettings.MAX_MESSAGE_SIZE)),
                () -> new Spinner(settings));
    }

    private static InterfaceException invalid(String message) {
        return new InterfaceException(ErrorCode.FAILED_PRECONDITION, message);
    }
}
