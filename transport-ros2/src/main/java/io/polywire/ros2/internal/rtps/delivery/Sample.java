package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.ParameterList;
import java.time.Instant;

/**
 * One change in a writer's history.
 *
 * @param written when a local writer wrote it; the epoch in a received sample, whose time nothing uses
 */
@SuppressWarnings("ArrayRecordComponent") // Payloads are handed on, never changed or compared.
public record Sample(long sequence, ParameterList inlineQos, byte[] payload, Instant written) {
    /** A received sample. */
    public Sample(long sequence, ParameterList inlineQos, byte[] payload) {
        this(sequence, inlineQos, payload, Instant.EPOCH);
    }
}
