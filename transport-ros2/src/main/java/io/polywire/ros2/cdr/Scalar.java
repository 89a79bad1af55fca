package io.polywire.ros2.cdr;

import java.nio.ByteBuffer;

/** The ROS primitives of fixed size, each with the Java type that holds it. */
enum Scalar implements Shape {
    BOOL(1, boolean.class, Boolean.class, 0, 1),
    INT8(1, byte.class, Byte.class, Byte.MIN_VALUE, Byte.MAX_VALUE),
    /** An element of an unsigned {@code byte[]}, which holds the raw bits. */
    OCTET(1, byte.class, Byte.class, 0, 0xff),
    UINT8(1, int.class, Integer.class, 0, 0xff),
    INT16(2, short.class, Short.class, Short.MIN_VALUE, Short.MAX_VALUE),
    UINT16(2, int.class, Integer.class, 0, 0xffff),
    INT32(4, int.class, Integer.class, Integer.MIN_VALUE, Integer.MAX_VALUE),
    UINT32(4, long.class, Long.class, 0, 0xffff_ffffL),
    INT64(8, long.class, Long.class, Long.MIN_VALUE, Long.MAX_VALUE),
    /** Holds the raw bits, so every {@code long} is valid. */
    UINT64(8, long.class, Long.class, Long.MIN_VALUE, Long.MAX_VALUE),
    FLOAT32(4, float.class, Float.class, 0, 0),
    FLOAT64(8, double.class, Double.class, 0, 0);

    private final int size;
    private final Class<?> primitive;
    private final Class<?> boxed;
    private final long min;
    private final long max;

    Scalar(int size, Class<?> primitive, Class<?> boxed, long min, long max) {
        this.size = size;
        this.primitive = primitive;
        this.boxed = boxed;
        this.min = min;
        this.max = max;
    }

    int size() {
        return size;
    }

    boolean isHeldBy(Class<?> type) {
        return type == primitive || type == boxed;
    }

    boolean isUnsigned() {
        return this == OCTET || this == UINT8 || this == UINT16 || this == UINT32 || this == UINT64;
    }

    @Override
    public long minSize() {
        return size;
    }

    @Override
    public Object zero() {
        return box(0);
    }

    /** The Java value of a whole number, which must be in range. */
    Object box(long value) {
        checkRange(value);
        return switch (this) {
            case BOOL -> value != 0;
            case INT8, OCTET -> (byte) value;
            case INT16 -> (short) value;
            case UINT8, UINT16, INT32 -> (int) value;
            case UINT32, INT64, UINT64 -> value;
            case FLOAT32 -> (float) value;
            case FLOAT64 -> (double) value;
        };
    }

    long checkRange(long value) {
        if (value < min || value > max) {
            throw new CdrException(value + " is outside the range " + min + " to " + max);
        }
        return value;
    }

    @Override
    public void write(CdrWriter out, Object value) {
        ByteBuffer buffer = out.reserve(size, 1);
        switch (this) {
            case BOOL -> buffer.put((byte) ((Boolean) value ? 1 : 0));
            case INT8, OCTET -> buffer.put((Byte) value);
            case UINT8 -> buffer.put((byte) checkRange((Integer) value));
            case INT16 -> buffer.putShort((Short) value);
            case UINT16 -> buffer.putShort((short) checkRange((Integer) value));
            case INT32 -> buffer.putInt((Integer) value);
            case UINT32 -> buffer.putInt((int) checkRange((Long) value));
            case INT64, UINT64 -> buffer.putLong((Long) value);
            case FLOAT32 -> buffer.putFloat((Float) value);
            case FLOAT64 -> buffer.putDouble((Double) value);
        }
    }

    @Override
    public Object read(CdrReader in) {
        ByteBuffer buffer = in.require(size, 1);
        return switch (this) {
            case BOOL -> checkRange(Byte.toUnsignedInt(buffer.get())) != 0;
            case INT8, OCTET -> buffer.get();
            case UINT8 -> Byte.toUnsignedInt(buffer.get());
            case INT16 -> buffer.getShort();
            case UINT16 -> Short.toUnsignedInt(buffer.getShort());
            case INT32 -> buffer.getInt();
            case UINT32 -> Integer.toUnsignedLong(buffer.getInt());
            case INT64, UINT64 -> buffer.getLong();
            case FLOAT32 -> buffer.getFloat();
            case FLOAT64 -> buffer.getDouble();
        };
    }
}
