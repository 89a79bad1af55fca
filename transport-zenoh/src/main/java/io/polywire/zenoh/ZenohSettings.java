package io.polywire.zenoh;

import io.polywire.TransportSettings;
import io.polywire.spi.Setting;
import java.util.HashMap;
import java.util.Map;

/**
 * The settings of the Zenoh transport, for a factory's builder, which checks them. Immutable.
 *
 * <p>Endpoints are in Zenoh's spelling: {@code tcp/127.0.0.1:7447}, {@code unixsock-stream//run/robot/zenoh.sock} or
 * {@code tls/hub:7447#root_ca_certificate_file=ca.pem}.
 */
public final class ZenohSettings implements TransportSettings {
    private final Map<String, String> values;

    private ZenohSettings(Map<String, String> values) {
        this.values = Map.copyOf(values);
    }

    /** A client, which uses the first of the routers that answers, and looks again when it loses that one. */
    public static ZenohSettings client(String... routers) {
        ZenohSettings client = new ZenohSettings(Map.of()).with(ZenohOptions.MODE, "client");
        return routers.length == 0 ? client : client.withConnect(routers);
    }

    /** A peer. Without endpoints and scouting it finds the peers that share its run directory, on loopback. */
    public static ZenohSettings peer() {
        return new ZenohSettings(Map.of()).with(ZenohOptions.MODE, "peer");
    }

    /** Returns a copy that connects to these endpoints: a peer to all of them, a client to one. */
    public ZenohSettings withConnect(String... endpoints) {
        return with(ZenohOptions.CONNECT, String.join(",", endpoints));
    }

    /** Returns a copy of a peer's settings that listens at these endpoints. */
    public ZenohSettings withListen(String... endpoints) {
        return with(ZenohOptions.LISTEN, String.join(",", endpoints));
    }

    /** Returns a copy that finds other nodes by multicast. A peer then listens on all interfaces, unless told where. */
    public ZenohSettings withScouting() {
        return with(ZenohOptions.SCOUTING, "true");
    }

    /** Returns a copy that scouts in this group, such as {@code 224.0.0.224:7446}, and not in Zenoh's usual one. */
    public ZenohSettings withScoutingAddress(String groupAndPort) {
        return withScouting().with(ZenohOptions.SCOUTING_ADDRESS, groupAndPort);
    }

    /** Returns a copy that scouts on this network interface alone, such as {@code eth0}. */
    public ZenohSettings withScoutingInterface(String name) {
        return withScouting().with(ZenohOptions.SCOUTING_INTERFACE, name);
    }

    @Override
    public Map<String, String> asMap() {
        return values;
    }

    private ZenohSettings with(Setting<?> setting, String value) {
        var changed = new HashMap<>(values);
        changed.put(setting.key(), value);
        return new ZenohSettings(changed);
    }
}
