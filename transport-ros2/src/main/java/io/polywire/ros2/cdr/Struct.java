package io.polywire.ros2.cdr;

import java.lang.invoke.MethodHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message. One without fields takes one dummy byte, since DDS has no empty structure.
 *
 * @param constructor the canonical constructor, as {@code (Object[]) Object}
 * @param defaults the no-argument constructor in the same form, if there is one
 */
record Struct(
        String name,
        List<Field> fields,
        MethodHandle constructor,
        @Nullable MethodHandle defaults) implements Shape {

    /** A component under its ROS name, with its accessor as {@code (Object) Object}. */
    record Field(String name, Shape shape, MethodHandle accessor) {
        @Nullable
        Object of(Object message) {
            try {
                return (Object) accessor.invokeExact(message);
            } catch (Throwable e) {
                throw failure("its accessor", e);
            }
        }
    }

    @Override
    public long minSize() {
        long size = 0;
        for (Field field : fields) {
            size += field.shape().minSize();
        }
        return Math.min(Math.max(size, 1), Integer.MAX_VALUE);
    }

    @Override
    public Object zero() {
        return defaults != null
                ? construct(defaults, new Object[0])
                : create(fields.stream().map(field -> field.shape().zero()).toArray());
    }

    @Override
    public void write(CdrWriter out, Object value) {
        if (fields.isEmpty()) {
            out.writeByte((byte) 0);
        }
        for (Field field : fields) {
            try {
                field.shape().write(out, Shape.present(field.of(value)));
            } catch (CdrException e) {
                throw e.inField(field.name());
            }
        }
    }

    @Override
    public Object read(CdrReader in) {
        if (fields.isEmpty()) {
            in.readByte();
        }
        Object[] values = new Object[fields.size()];
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = fields.get(i).shape().read(in);
            } catch (CdrException e) {
                throw e.inField(fields.get(i).name());
            }
        }
        return create(values);
    }

    Object create(Object[] values) {
        return construct(constructor, values);
    }

    private static Object construct(MethodHandle constructor, Object[] values) {
        try {
            return (Object) constructor.invokeExact(values);
        } catch (Throwable e) {
            throw failure("its constructor", e);
        }
    }

    private static CdrException failure(String source, Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return new CdrException(source + " threw " + thrown, thrown);
    }
}
