package io.polywire.ros2.internal.rtps.wire;

/** A submessage that passes between one writer and one reader, or all readers when the reader id is unknown. */
public sealed interface Submessage {
    int readerId();

    int writerId();

    /** A whole sample. Its payload is empty when it only says that an instance is gone. */
    @SuppressWarnings("ArrayRecordComponent") // Payloads are handed on, never changed or compared.
    record Data(int readerId, int writerId, long sequence, ParameterList inlineQos, byte[] payload)
            implements Submessage {}

    /** One or more consecutive fragments of a sample, counted from 1. The bytes hold no padding. */
    @SuppressWarnings("ArrayRecordComponent") // Payloads are handed on, never changed or compared.
    record DataFrag(
            int readerId,
            int writerId,
            long sequence,
            int firstFragment,
            int fragmentSize,
            int sampleSize,
            ParameterList inlineQos,
            byte[] bytes)
            implements Submessage {}

    /** The writer holds {@code first} to {@code last}. A final heartbeat needs no answer if nothing is missing. */
    record Heartbeat(int readerId, int writerId, long first, long last, int count, boolean isFinal)
            implements Submessage {}

    /** The reader has everything below the set's base and lacks its members. Unless final, it wants a heartbeat. */
    record AckNack(int readerId, int writerId, NumberSet missing, int count, boolean isFinal) implements Submessage {}

    /** The reader lacks these fragments of one sample. */
    record NackFrag(int readerId, int writerId, long sequence, NumberSet missing, int count) implements Submessage {}

    /** The numbers from {@code start} up to the set's base, and the set's members, will never be sent. */
    record Gap(int readerId, int writerId, long start, NumberSet rest) implements Submessage {}
}
