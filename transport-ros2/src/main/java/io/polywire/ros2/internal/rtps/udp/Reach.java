package io.polywire.ros2.internal.rtps.udp;

import java.net.InetSocketAddress;
import java.util.List;

/**
 * Whom a participant looks for, and whom it listens to.
 *
 * @param localhost whether it searches this host
 * @param subnet whether it searches by multicast and listens to everyone
 * @param staticPeers hosts that it searches in any case; port 0 stands for the domain's usual ports
 * @param networkInterface the name or IPv4 address of the only interface to use, or empty for all
 */
public record Reach(boolean localhost, boolean subnet, List<InetSocketAddress> staticPeers, String networkInterface) {
    /** This host alone, through the loopback interface. */
    public static final Reach LOCALHOST = new Reach(true, false, List.of(), "");

    /** Whether all traffic goes through the interface that is named. */
    boolean isBoundToOneInterface() {
        return leavesHost() && !networkInterface.isEmpty();
    }

    /** Whether anything has to leave the loopback interface. */
    public boolean leavesHost() {
        return subnet
                || staticPeers.stream().anyMatch(peer -> !peer.getAddress().isLoopbackAddress());
    }
}
