package io.polywire.zenoh.internal.link;

import io.polywire.zenoh.internal.wire.NetworkCodec;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.TransportCodec;
import io.polywire.zenoh.internal.wire.TransportMessage;
import io.polywire.zenoh.internal.wire.TransportMessage.Fragment;
import io.polywire.zenoh.internal.wire.TransportMessage.Frame;
import io.polywire.zenoh.internal.wire.WireWriter;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Packs outgoing messages into batches, and splits those that fit in none. The last batch stays open until it is
 * asked for, so messages share a system call exactly when the socket cannot keep up. Not thread-safe.
 */
final class Batcher {
    private final Terms terms;
    private final int capacity;
    private final WireWriter message = new WireWriter();
    private final WireWriter header = new WireWriter();
    private final ArrayDeque<ByteBuffer> sealed = new ArrayDeque<>();

    private @Nullable ByteBuffer open;
    private @Nullable ByteBuffer spare;
    /** Whether the open batch ends in a frame, which more messages can join. */
    private boolean inFrame;

    private int sequence;

    Batcher(Terms terms) {
        this.terms = terms;
        this.capacity = terms.sizes().batch();
        this.sequence = terms.firstSequence();
    }

    void add(NetworkMessage next) {
        try {
            NetworkCodec.write(next, message);
            ByteBuffer bytes = message.view();
            if (inFrame && open != null && open.remaining() >= bytes.remaining()) {
                open.put(bytes);
            } else if (bytes.remaining() <= capacity - Connection.LENGTH_PREFIX - TransportCodec.MAX_FRAME_HEADER) {
                append(new Frame(true, nextSequence()), bytes.remaining()).put(bytes);
                inFrame = true;
            } else {
                split(bytes);
            }
        } finally {
            message.reset();
        }
    }

    void add(TransportMessage next) {
        append(next, 0);
    }

    /**
     * Each fragment but the last fills its batch to the byte. A zenoh-pico peer reads a batch's worth at a time, and can
     * lose its place when such a read ends inside the next batch's length.
     */
    private void split(ByteBuffer bytes) {
        seal();
        ByteBuffer nothing = bytes.slice(0, 0);
        for (int at = 0; at < bytes.limit(); ) {
            boolean first = at == 0 && terms.marksFragments();
            int number = nextSequence();
            int room = room(new Fragment(true, number, first, true, false, nothing));
            int length = Math.min(room, bytes.limit() - at);
            boolean more = at + length < bytes.limit();
            append(new Fragment(true, number, first, more, false, nothing), length)
                    .put(bytes.slice(at, length));
            seal();
            at += length;
        }
    }

    /** What is left of an empty batch after this message. */
    private int room(TransportMessage start) {
        return capacity - Connection.LENGTH_PREFIX - encode(start).remaining();
    }

    private ByteBuffer encode(TransportMessage next) {
        header.reset();
        TransportCodec.write(next, header);
        return header.view();
    }

    /** Writes a transport message to a batch that has room for so many more bytes, and returns that batch. */
    private ByteBuffer append(TransportMessage next, int following) {
        ByteBuffer bytes = encode(next);
        if (open != null && open.remaining() < bytes.remaining() + following) {
            seal();
        }
        if (open == null) {
            open = (spare != null ? spare.clear() : Connection.allocate(capacity)).position(Connection.LENGTH_PREFIX);
            spare = null;
        }
        inFrame = false;
        return open.put(bytes);
    }

    private void seal() {
        if (open != null) {
            sealed.add(open.putChar(0, (char) (open.position() - Connection.LENGTH_PREFIX))
                    .flip());
            open = null;
        }
    }

    /** The batch to write now. It stays the first until {@link #removeFirst}. */
    @Nullable
    ByteBuffer first() {
        if (sealed.isEmpty()) {
            seal();
        }
        return sealed.peek();
    }

    void removeFirst() {
        spare = sealed.remove();
    }

    /** The memory that waiting batches hold. */
    long waitingBytes() {
        return (long) sealed.size() * capacity;
    }

    void clear() {
        sealed.clear();
        open = null;
    }

    private int nextSequence() {
        int next = sequence;
        sequence = (next + 1) & terms.sizes().sequenceMask();
        return next;
    }
}
