package io.polywire.broker;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The frames that wait for room in a session's window, cut into segments as they leave. */
final class SendQueue {
    /** What a queued frame costs beyond its bytes, so that small ones are bounded too. */
    private static final int OVERHEAD = 128;

    /** Follows one frame. */
    interface Ticket {
        /** Asked before the frame's first byte leaves; false drops the frame. */
        boolean isWanted();

        /** Says which segment holds the frame's last byte. */
        void endsIn(long segment);
    }

    private record Entry(
            ByteBuffer head, ByteBuffer body, @Nullable Ticket ticket) {}

    private final ArrayDeque<Entry> entries = new ArrayDeque<>();
    private long bytes;

    void add(Frame frame, @Nullable Ticket ticket) {
        Entry entry = new Entry(ByteBuffer.wrap(frame.head()), ByteBuffer.wrap(frame.body()), ticket);
        entries.add(entry);
        bytes += entry.head().remaining() + entry.body().remaining();
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Returns about how much memory the queue holds. */
    long weight() {
        return bytes + (long) entries.size() * OVERHEAD;
    }

    /** Takes the data of the segment with this number. It is empty if no frame was wanted any more. */
    ByteBuffer take(long segment) {
        ByteBuffer out = ByteBuffer.allocate((int) Math.min(bytes, Packet.Segment.MAX_DATA));
        while (out.hasRemaining() && !entries.isEmpty()) {
            Entry entry = entries.element();
            Ticket ticket = entry.ticket();
            if (ticket != null && entry.head().position() == 0 && !ticket.isWanted()) {
                bytes -= entry.head().remaining() + entry.body().remaining();
                entries.remove();
            } else if (move(entry.head(), out) && move(entry.body(), out)) {
                entries.remove();
                if (ticket != null) {
                    ticket.endsIn(segment);
                }
            }
        }
        return out.flip();
    }

    private boolean move(ByteBuffer from, ByteBuffer to) {
        int count = Math.min(from.remaining(), to.remaining());
        to.put(to.position(), from, from.position(), count).position(to.position() + count);
        from.position(from.position() + count);
        bytes -= count;
        return !from.hasRemaining();
    }

    void clear() {
        entries.clear();
        bytes = 0;
    }
}
