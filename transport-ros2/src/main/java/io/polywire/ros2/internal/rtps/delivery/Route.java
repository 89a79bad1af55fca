package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import java.net.InetSocketAddress;

/**
 * Where datagrams for a participant go.
 *
 * @param local whether the address is one of this host, where datagrams need not fit an Ethernet frame
 */
public record Route(GuidPrefix participant, InetSocketAddress address, boolean local) {
    /** How large a datagram may grow. Across a network, IP fragments would multiply every loss. */
    int datagramBytes() {
        return local ? 62_000 : 1_472;
    }

    /** Samples larger than this are split. It leaves room in a datagram for headers and inline QoS. */
    int fragmentBytes() {
        return local ? 61_440 : 1_280;
    }
}
