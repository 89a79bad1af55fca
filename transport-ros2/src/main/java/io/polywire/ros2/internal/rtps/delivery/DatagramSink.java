package io.polywire.ros2.internal.rtps.delivery;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Takes datagrams, and may lose them. */
public interface DatagramSink {
    /** Sends without blocking. The buffer is only valid during the call. */
    void send(InetSocketAddress destination, ByteBuffer datagram);
}
