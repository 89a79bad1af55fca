package io.polywire.shm.internal.ring;

import io.polywire.shm.internal.segment.Segment;
import io.polywire.spi.support.Escaping;
import io.polywire.uds.internal.connection.SocketPipe;
import java.io.IOException;

/** The dialing side's handshake. It maps its segment only once the peer has, so a refusal leaves no mapping. */
public final class Offer extends Handshake {
    private final Segment segment;

    /** Takes over a new segment, and names it to the peer. */
    public Offer(SocketPipe socket, Segment segment) throws IOException {
        super(socket);
        this.segment = segment;
        try {
            send(segment.name());
        } catch (IOException e) {
            segment.close();
            throw e;
        }
    }

    @Override
    Rings finish(String refusal) throws IOException {
        if (!refusal.isEmpty()) {
            throw new IOException("the peer cannot share memory: " + Escaping.printable(refusal));
        }
        try (segment) {
            return new Rings(segment.map(), true, segment.folder());
        }
    }

    @Override
    void close() {
        segment.close();
    }
}
