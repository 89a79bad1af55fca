package io.polywire.shm.internal.slot;

import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.Publisher;
import io.polywire.shm.internal.segment.Segment;
import io.polywire.shm.internal.segment.SegmentFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One publisher's slots, which it fills in turn. It is also the codec of its topic, whose messages are addresses, and
 * that is how the transport finds and opens it.
 */
public final class SlotWriter implements Codec<byte[]> {
    private static final int PAGE = 4096;

    private record Owned(Segment segment, Slot slot) {
        void discard() {
            segment.close();
            slot.release();
        }
    }

    /** Held for a whole message, users' code included. The monitor is held only briefly, so closing never waits. */
    private final Object publishing = new Object();

    // Guarded by the publishing lock.
    private long published;
    private long generation;

    // Guarded by this.
    private final @Nullable Owned[] slots;
    private @Nullable SegmentFolder folder;
    private int maxMessageSize;

    /** Subscribers may owe {@code depth} messages while the next one is written, so that takes one slot more. */
    public SlotWriter(int depth) {
        slots = new Owned[depth + 1];
    }

    public synchronized void open(SegmentFolder folder, int maxMessageSize) {
        this.folder = folder;
        this.maxMessageSize = maxMessageSize;
    }

    /** Has a message written into the next slot, and publishes its address. If either throws, the slot stays next. */
    public void publish(Publisher<byte[]> addresses, int size, Consumer<ByteBuffer> writer) {
        if (Thread.holdsLock(publishing)) {
            throw failure(ErrorCode.FAILED_PRECONDITION, addresses, "its writer is publishing on the same publisher");
        }
        synchronized (publishing) {
            Owned owned = claim((int) (published % slots.length), size, addresses);
            ByteBuffer view = owned.slot().view(size);
            try {
                writer.accept(view);
            } finally {
                view.limit(0);
            }
            owned.slot().commit(++generation);
            addresses.publish(new Address(owned.segment().name(), generation, size).encode());
            published++;
        }
    }

    private synchronized Owned claim(int index, int size, Publisher<?> publisher) {
        if (folder == null) {
            throw failure(ErrorCode.FAILED_PRECONDITION, publisher, "its publisher is closed, or not on shared memory");
        }
        if (size < 0) {
            throw failure(ErrorCode.INVALID_ARGUMENT, publisher, "its size is " + size);
        }
        if (size > maxMessageSize) {
            throw failure(
                    ErrorCode.RESOURCE_EXHAUSTED,
                    publisher,
                    "it has " + size + " bytes, but max_message_size is " + maxMessageSize);
        }
        Owned owned = slots[index];
        if (owned != null
                && size <= owned.slot().capacity()
                && owned.segment().isNamed()
                && owned.slot().claim()) {
            return owned;
        }
        int capacity = size;
        if (owned != null) {
            // Messages that keep growing should not need a new file each.
            int before = owned.slot().capacity();
            capacity = size <= before ? before : Math.min(size + size / 4, maxMessageSize);
            slots[index] = null;
            owned.discard();
        }
        try {
            owned = create(folder, capacity);
        } catch (IOException e) {
            throw failure(ErrorCode.RESOURCE_EXHAUSTED, publisher, String.valueOf(e.getMessage()));
        }
        slots[index] = owned;
        return owned;
    }

    private static Owned create(SegmentFolder folder, int capacity) throws IOException {
        Segment segment = folder.create((Slot.HEADER_SIZE + capacity + PAGE - 1) & -PAGE);
        try {
            return new Owned(segment, new Slot(segment.map()));
        } catch (IOException e) {
            segment.close();
            throw e;
        }
    }

    private static InterfaceException failure(ErrorCode code, Publisher<?> publisher, String why) {
        return new InterfaceException(code, "The message of " + publisher.name() + " was not sent: " + why);
    }

    /** Removes the files. Subscribers keep those that they have mapped. */
    public synchronized void close() {
        folder = null;
        Arrays.stream(slots).filter(Objects::nonNull).forEach(Owned::discard);
        Arrays.fill(slots, null);
    }

    @Override
    public String encoding() {
        return Address.ENCODING;
    }

    @Override
    public byte[] encode(byte[] address) {
        return address;
    }

    @Override
    public byte[] decode(byte[] address) {
        return address;
    }
}
