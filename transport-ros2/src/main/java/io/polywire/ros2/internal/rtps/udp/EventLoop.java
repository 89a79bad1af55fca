package io.polywire.ros2.internal.rtps.udp;

import io.polywire.ros2.internal.rtps.Participant;
import io.polywire.ros2.internal.rtps.wire.MessageBuilder;
import io.polywire.spi.support.Spinner;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The work of a participant's event thread, one step at a time. Steps must not overlap. */
public final class EventLoop {
    /** Multicast is read once in this many steps while unicast keeps coming, and this many datagrams at a time. */
    private static final int MAX_BATCH = 64;

    private final UdpNetwork network;
    private final Participant participant;
    private final Spinner spinner;

    // Owned by the event thread.
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(MessageBuilder.MAX_DATAGRAM_BYTES);
    /** Whether the last step ran a listener, so that an answer or the next request may be about to arrive. */
    private boolean active;

    private int steps;

    public EventLoop(UdpNetwork network, Participant participant, Spinner spinner) {
        this.network = network;
        this.participant = participant;
        this.spinner = spinner;
    }

    /** Waits for a datagram, a timer or a task, and deals with it. */
    public void step() throws IOException {
        boolean slept = false;
        if (!receive() && !(active && spinner.spin(this::receive))) {
            long nanos = participant.prepareToSleep();
            if (nanos > 0) {
                network.await(nanos);
            }
            slept = !receive();
        }
        if (slept || ++steps % MAX_BATCH == 0) {
            for (int count = 0; count < MAX_BATCH; count++) {
                if (!deliver(network.receiveMulticast(buffer))) {
                    break;
                }
            }
        }
        active = participant.runPending();
    }

    private boolean receive() throws IOException {
        return deliver(network.receive(buffer));
    }

    private boolean deliver(@Nullable InetSocketAddress source) {
        if (source != null && network.admits(source)) {
            participant.receive(buffer.flip(), source);
        }
        return source != null;
    }
}
