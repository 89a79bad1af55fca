package io.polywire.systemtests.soak.rig;

import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.MqttServers;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.ScratchDirectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The brokers, folders and proxies between some peers on this machine. Every TCP link of a peer runs through a proxy of
 * its own. UDS, shared memory and ROS 2 find their own way, so nothing can stand in it.
 */
public final class Wiring implements AutoCloseable {
    public static final List<String> TRANSPORTS = List.of("uds", "shm", "grpc", "zenoh", "ros2", "redis", "mqtt");

    /** No other test uses it. */
    private static final String ROS_DOMAIN = "23";

    private record Wire(Set<Integer> peers, FaultProxy proxy) {}

    private final ScratchDirectory scratch = ScratchDirectory.create();
    private final List<Map<String, String>> settings = new ArrayList<>();
    private final List<Wire> wires = new ArrayList<>();
    private final Map<String, BrokerProcess> brokers = new HashMap<>();

    public Wiring(int peers, List<String> transports) {
        for (int peer = 0; peer < peers; peer++) {
            settings.add(new HashMap<>());
        }
        set("chain", String.join(",", transports));
        set("run_dir", runDirectory());
        for (String transport : transports) {
            switch (transport) {
                case "shm" -> set("shm.dir", runDirectory());
                case "ros2" -> set("ros2.domain_id", ROS_DOMAIN).set("ros2.discovery_range", "localhost");
                case "grpc" -> mesh(transport, "127.0.0.1:", true);
                case "zenoh" -> mesh(transport, "tcp/127.0.0.1:", false);
                case "redis" -> star(transport, RedisServers.embedded());
                case "mqtt" -> star(transport, MqttServers.mosquitto("set_tcp_nodelay true"));
                default -> {}
            }
        }
    }

    private void mesh(String transport, String host, boolean bothWays) {
        for (int to = 0; to < settings.size(); to++) {
            int port = BrokerProcess.freePort();
            settings.get(to).put(transport + ".listen", host + port);
            for (int from = bothWays ? 0 : to; from < settings.size(); from++) {
                if (from != to) {
                    String address = host + wire(Set.of(from, to), port);
                    settings.get(from).merge(transport + ".connect", address, (known, next) -> known + "," + next);
                }
            }
        }
    }

    private void star(String transport, BrokerProcess broker) {
        brokers.put(transport, broker);
        for (int peer = 0; peer < settings.size(); peer++) {
            settings.get(peer).put(transport + ".uri", broker.uriThrough(wire(Set.of(peer), broker.port())));
        }
    }

    private int wire(Set<Integer> peers, int port) {
        FaultProxy proxy = FaultProxy.tcp(port);
        wires.add(new Wire(peers, proxy));
        return proxy.port();
    }

    /** Sets a setting of all peers that start from now on. */
    public Wiring set(String key, Object value) {
        settings.forEach(each -> each.put(key, value.toString()));
        return this;
    }

    public Map<String, String> settings(int peer) {
        return Map.copyOf(settings.get(peer));
    }

    /** Returns the flags of a JVM that is this peer, and that exits if 128 MiB of heap are not enough. */
    public List<String> flags(int peer) {
        List<String> flags = new ArrayList<>(List.of("-Xmx128m", "-XX:+ExitOnOutOfMemoryError"));
        // Otherwise a full collection leaves some garbage in place, which would count as live.
        flags.add("-XX:MarkSweepAlwaysCompactCount=1");
        settings(peer).forEach((key, value) -> flags.add("-Dpolywire." + key + "=" + value));
        return flags;
    }

    /** Opens a factory in this JVM that is this peer. */
    public InterfaceFactory open(int peer, Consumer<InterfaceEvent> listener) {
        InterfaceFactory.Builder builder =
                InterfaceFactory.builder("peer" + peer).listener(listener);
        settings(peer).forEach(builder::setting);
        return builder.build();
    }

    /** Returns the proxies on all of a peer's links. */
    public List<FaultProxy> links(int peer) {
        return wires.stream()
                .filter(wire -> wire.peers().contains(peer))
                .map(Wire::proxy)
                .toList();
    }

    public BrokerProcess broker(String transport) {
        return brokers.get(transport);
    }

    public Path folder() {
        return scratch.path();
    }

    public Path runDirectory() {
        return folder().resolve("run");
    }

    public List<Path> files() {
        return scratch.files();
    }

    @Override
    public void close() {
        wires.forEach(wire -> wire.proxy().close());
        brokers.values().forEach(BrokerProcess::close);
        scratch.close();
    }
}
