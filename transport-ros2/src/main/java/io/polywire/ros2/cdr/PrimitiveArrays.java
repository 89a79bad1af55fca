package io.polywire.ros2.cdr;

import java.nio.ByteBuffer;

/** Copies an array in one step where Java and CDR give its elements the same width. */
final class PrimitiveArrays {
    private PrimitiveArrays() {}

    static boolean copies(Scalar element, Class<?> holder) {
        return switch (element) {
            case BOOL, UINT8, UINT16, UINT32 -> false;
            default -> holder.isArray() && holder.getComponentType().isPrimitive();
        };
    }

    static void write(ByteBuffer buffer, Object array, int byteCount) {
        if (array instanceof byte[] bytes) {
            buffer.put(buffer.position(), bytes);
        } else if (array instanceof short[] shorts) {
            buffer.asShortBuffer().put(shorts);
        } else if (array instanceof int[] ints) {
            buffer.asIntBuffer().put(ints);
        } else if (array instanceof long[] longs) {
            buffer.asLongBuffer().put(longs);
        } else if (array instanceof float[] floats) {
            buffer.asFloatBuffer().put(floats);
        } else {
            buffer.asDoubleBuffer().put((double[]) array);
        }
        buffer.position(buffer.position() + byteCount);
    }

    static void read(ByteBuffer buffer, Object array, int byteCount) {
        if (array instanceof byte[] bytes) {
            buffer.get(buffer.position(), bytes);
        } else if (array instanceof short[] shorts) {
            buffer.asShortBuffer().get(shorts);
        } else if (array instanceof int[] ints) {
            buffer.asIntBuffer().get(ints);
        } else if (array instanceof long[] longs) {
            buffer.asLongBuffer().get(longs);
        } else if (array instanceof float[] floats) {
            buffer.asFloatBuffer().get(floats);
        } else {
            buffer.asDoubleBuffer().get((double[]) array);
        }
        buffer.position(buffer.position() + byteCount);
    }
}
