package io.polywire.internal.topic;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** What a publisher and a subscriber tell each other beside the messages. Numbers are big-endian. */
sealed interface Control {
    byte PROBE = 1;
    byte RECEIPT = 2;
    byte DECLINE = 3;

    byte[] encode();

    /** Returns empty for anything short or unknown, and ignores extra bytes, so that the format can grow. */
    static Optional<Control> decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        try {
            return switch (in.get()) {
                case PROBE ->
                    Optional.of(new Probe(in.getInt(), in.getLong(), in.getLong()))
                            .filter(Probe::isSane)
                            .map(Control.class::cast);
                case RECEIPT ->
                    Optional.of(new Receipt(in.getInt(), in.get() != 0, in.getLong(), in.getLong(), in.getLong()));
                case DECLINE -> Optional.of(new Decline());
                default -> Optional.empty();
            };
        } catch (BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    /**
     * From the publisher: starts or moves on a subscriber's sequence, and asks for a receipt.
     *
     * @param round from 1; goes up at each repeat of messages, so that several probes cause only one repeat
     * @param first no earlier message will be sent to this subscriber any more; the first message of all is 1
     * @param last the last message sent to it
     */
    record Probe(int round, long first, long last) implements Control {
        boolean isSane() {
            return first >= 1 && last >= first - 1 && last < Long.MAX_VALUE / 2;
        }

        @Override
        public byte[] encode() {
            return ByteBuffer.allocate(21)
                    .put(PROBE)
                    .putInt(round)
                    .putLong(first)
                    .putLong(last)
                    .array();
        }
    }

    /**
     * From the subscriber.
     *
     * @param round the round of the probe that this answers; 0 if it answers none
     * @param missing whether that probe showed messages to be missing
     * @param received it has all messages up to this one, or has given them up
     * @param consumed its queue no longer holds any up to this one
     * @param progress how many callbacks it has finished, for any publisher, which shows that it is not stuck
     */
    record Receipt(int round, boolean missing, long received, long consumed, long progress) implements Control {
        @Override
        public byte[] encode() {
            return ByteBuffer.allocate(30)
                    .put(RECEIPT)
                    .putInt(round)
                    .put((byte) (missing ? 1 : 0))
                    .putLong(received)
                    .putLong(consumed)
                    .putLong(progress)
                    .array();
        }
    }

    /** From a subscriber that does not want this publisher's messages. */
    record Decline() implements Control {
        @Override
        public byte[] encode() {
            return new byte[] {DECLINE};
        }
    }
}
