package io.polywire.ros2.internal.rtps.udp;

import java.net.InetAddress;
import java.net.SocketException;
import java.util.List;
import java.util.stream.Stream;

/**
 * The host's network interfaces at one moment, and what a participant uses them for.
 *
 * @param outward those through which it reaches other hosts
 * @param multicast those on which it announces itself
 */
record Interfaces(List<HostInterface> all, List<HostInterface> outward, List<HostInterface> multicast) {
    /**
     * Lists them. Where the loopback interface can multicast, Cyclone DDS listens to nothing else that could be guessed.
     * So a participant that keeps to its host announces itself there. The answers come by unicast.
     */
    static Interfaces list(Reach reach) throws SocketException {
        List<HostInterface> all = HostInterface.all();
        List<HostInterface> outward = reach.leavesHost() ? outward(all, reach.networkInterface()) : List.of();
        Stream<HostInterface> announcing = outward.isEmpty() && reach.localhost() && !reach.isBoundToOneInterface()
                ? all.stream().filter(one -> one.address().equals(UdpNetwork.LOOPBACK))
                : outward.stream().filter(one -> reach.subnet());
        return new Interfaces(
                all, outward, announcing.filter(HostInterface::multicast).toList());
    }

    private static List<HostInterface> outward(List<HostInterface> all, String name) {
        return name.isEmpty()
                ? all.stream().filter(one -> !one.address().isLoopbackAddress()).toList()
                : all.stream().filter(one -> one.isNamed(name)).limit(1).toList();
    }

    boolean has(InetAddress address) {
        return all.stream().anyMatch(one -> one.address().equals(address));
    }
}
