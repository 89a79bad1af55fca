package io.polywire.shm;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceHandle;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.Publisher;
import io.polywire.shm.internal.slot.SlotWriter;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Sends the messages of a {@link SharedTopic}. Thread-safe: messages are written one at a time. */
public final class SharedPublisher implements InterfaceHandle {
    private final Publisher<byte[]> addresses;
    private final SlotWriter slots;

    SharedPublisher(Publisher<byte[]> addresses, SlotWriter slots) {
        this.addresses = addresses;
        this.slots = slots;
    }

    /**
     * Lends the writer a buffer of this size in shared memory, and sends all of it once the writer has returned. The
     * buffer may still hold an earlier message. If the writer throws, nothing is sent. This waits while a subscriber's
     * queue is full.
     *
     * @throws InterfaceException with {@link ErrorCode#RESOURCE_EXHAUSTED} if the size is over {@code max_message_size}
     *     or there is no room in {@code shm.dir}, and otherwise as {@link Publisher#publish} does
     */
    public void publish(int size, Consumer<ByteBuffer> writer) {
        slots.publish(addresses, size, writer);
    }

    /** See {@link Publisher#awaitSubscribers}. */
    public boolean awaitSubscribers(int count, Duration timeout) {
        return addresses.awaitSubscribers(count, timeout);
    }

    /** See {@link Publisher#subscriberCount}. */
    public int subscriberCount() {
        return addresses.subscriberCount();
    }

    /** See {@link Publisher#droppedCount}. */
    public long droppedCount() {
        return addresses.droppedCount();
    }

    @Override
    public String name() {
        return addresses.name();
    }

    @Override
    public InterfaceType type() {
        return addresses.type();
    }

    @Override
    public List<ProtocolType> protocols() {
        return addresses.protocols();
    }

    @Override
    public void close() {
        addresses.close();
    }

    @Override
    public String toString() {
        return addresses.toString();
    }
}
