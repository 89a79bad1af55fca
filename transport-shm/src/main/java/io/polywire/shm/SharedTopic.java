package io.polywire.shm;

import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.PayloadType;
import io.polywire.ProtocolType;
import io.polywire.Qos;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.shm.internal.slot.SlotReader;
import io.polywire.shm.internal.slot.SlotWriter;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Defines a reliable topic of bytes that are never copied: the publisher writes a message in shared memory, and every
 * subscriber reads it there. It works on shared memory only. Immutable.
 *
 * <p>There is nothing to release. Both sides get the bytes in a callback, and have them until it returns. The buffer is
 * then emptied, so a later use of it throws. Copy what has to last longer; a slice that is kept will show other messages.
 *
 * <pre>{@code
 * SharedTopic frames = SharedTopic.of("/camera/frames");
 * frames.createSubscriber(viewer, pixels -> show(pixels));
 * frames.createPublisher(camera).publish(width * height, pixels -> capture(pixels));
 * }</pre>
 */
public final class SharedTopic {
    private static final int DEFAULT_DEPTH = 3;
    private static final int MAX_DEPTH = 255;

    /** Checks and holds the name and the depth. */
    private final Topic<byte[]> plain;

    private SharedTopic(String name, int depth) {
        if (depth < 1 || depth > MAX_DEPTH) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The depth of a shared topic is from 1 to " + MAX_DEPTH + ", not " + depth);
        }
        plain = Topic.of(name, byte[].class).withQos(Qos.reliable().withDepth(depth));
    }

    /** Defines one with a depth of 3. A bad name throws {@link InterfaceException}. */
    public static SharedTopic of(String name) {
        return new SharedTopic(name, DEFAULT_DEPTH);
    }

    /**
     * Returns a copy with this depth, from 1 to 255: how many messages a subscriber may owe before the publisher waits.
     * A publisher keeps memory for one message more than that.
     */
    public SharedTopic withDepth(int depth) {
        return new SharedTopic(plain.name(), depth);
    }

    /** Returns a publisher, which closes with the factory. It throws as {@link InterfaceFactory#createPublisher} does. */
    public SharedPublisher createPublisher(InterfaceFactory factory) {
        return createPublisher(factory, InterfaceOptions.defaults());
    }

    /** Like {@link #createPublisher(InterfaceFactory)}, with options. Their transports are ignored. */
    public SharedPublisher createPublisher(InterfaceFactory factory, InterfaceOptions options) {
        SlotWriter slots = new SlotWriter(plain.qos().depth());
        return new SharedPublisher(factory.createPublisher(topic(byte[].class, slots), pinned(options)), slots);
    }

    /**
     * Subscribes, as {@link InterfaceFactory#createSubscriber} does. The callback gets each message in a read-only
     * buffer, whose bytes do not change until it returns, however long that takes.
     */
    public Subscriber createSubscriber(InterfaceFactory factory, Consumer<ByteBuffer> callback) {
        return createSubscriber(factory, callback, InterfaceOptions.defaults());
    }

    /** Like {@link #createSubscriber(InterfaceFactory, Consumer)}, with options. Their transports are ignored. */
    public Subscriber createSubscriber(
            InterfaceFactory factory, Consumer<ByteBuffer> callback, InterfaceOptions options) {
        Objects.requireNonNull(callback, "callback");
        return factory.createSubscriber(
                topic(SlotReader.Loan.class, new SlotReader()), loan -> loan.lendTo(callback), pinned(options));
    }

    private <M> Topic<M> topic(Class<M> type, Codec<M> codec) {
        return Topic.of(plain.name(), PayloadType.of(type, codec)).withQos(plain.qos());
    }

    private static InterfaceOptions pinned(InterfaceOptions options) {
        return options.withProtocols(ProtocolType.SHARED_MEMORY);
    }

    @Override
    public String toString() {
        return "SharedTopic " + plain.name();
    }
}
