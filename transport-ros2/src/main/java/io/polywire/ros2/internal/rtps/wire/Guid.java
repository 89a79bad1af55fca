package io.polywire.ros2.internal.rtps.wire;

import java.nio.ByteBuffer;

/** The name of a writer, a reader or a participant. */
public record Guid(GuidPrefix prefix, int entityId) {
    public static final int BYTES = 16;

    /** Reads sixteen bytes, whose order does not depend on the buffer's. */
    public static Guid read(ByteBuffer in) {
        return new Guid(GuidPrefix.read(in), EntityId.read(in));
    }

    public ByteBuffer write(ByteBuffer out) {
        prefix.write(out);
        EntityId.write(out, entityId);
        return out;
    }

    @Override
    public String toString() {
        return "%s.%08x".formatted(prefix, entityId);
    }
}
