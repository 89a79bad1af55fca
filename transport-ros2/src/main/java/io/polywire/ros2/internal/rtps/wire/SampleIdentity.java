package io.polywire.ros2.internal.rtps.wire;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The id by which DDS-RPC ties a reply to its request. It travels as inline QoS. */
public record SampleIdentity(Guid guid, long sequence) {
    /** High half -1, low half 0. */
    public static final long UNKNOWN_SEQUENCE = -1L << 32;

    private static final int BYTES = Guid.BYTES + Long.BYTES;

    public static @Nullable SampleIdentity find(ParameterList inlineQos) {
        ByteBuffer value = inlineQos.find(ParameterId.RELATED_SAMPLE);
        if (value == null) {
            value = inlineQos.find(ParameterId.RELATED_SAMPLE_FAST_DDS);
        }
        return value == null || value.remaining() < BYTES
                ? null
                : new SampleIdentity(Guid.read(value), Layout.readSequence(value));
    }

    /** Adds it under both ids: Fast DDS 2 reads only its own, and Fast DDS 3 takes from others only the standard one. */
    public ParameterList.Builder addTo(ParameterList.Builder inlineQos) {
        return inlineQos
                .add(ParameterId.RELATED_SAMPLE, BYTES, this::write)
                .add(ParameterId.RELATED_SAMPLE_FAST_DDS, BYTES, this::write);
    }

    private void write(ByteBuffer out) {
        Layout.writeSequence(guid.write(out), sequence);
    }
}
