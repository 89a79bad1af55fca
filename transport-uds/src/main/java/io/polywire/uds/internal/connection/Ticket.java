package io.polywire.uds.internal.connection;

import io.polywire.spi.Payload;
import io.polywire.uds.internal.frame.Frame;
import io.polywire.uds.internal.frame.FrameEncoder;
import org.jspecify.annotations.Nullable;

/** A frame on its way out. Guarded by its writer. */
public final class Ticket {
    /** What a queued frame costs beyond its user data. */
    private static final int OVERHEAD = 128;

    final Frame frame;
    /** A copy of a lent payload, made because the frame had to be queued. */
    byte @Nullable [] kept;
    /** The offset of its end in the stream; -1 while it is queued. */
    long end = -1;

    public Ticket(Frame frame) {
        this.frame = frame;
    }

    boolean isLent() {
        Payload data = FrameEncoder.data(frame);
        return data != null && data.isLent();
    }

    void keepIfLent() {
        Payload data = FrameEncoder.data(frame);
        if (data != null && data.isLent()) {
            kept = data.bytes().clone();
        }
    }

    long cost() {
        Payload data = FrameEncoder.data(frame);
        return OVERHEAD + (data == null ? 0L : data.size());
    }
}
