package io.polywire.ros2.cdr;

import java.nio.ByteOrder;

/**
 * The CDR form of one record class: its components in order, as ROS 2 sends a message's fields. Immutable and
 * thread-safe. Every failure is a {@link CdrException} that names the field.
 *
 * <p>A component is a {@code boolean}, {@code byte}, {@code short}, {@code int}, {@code long}, {@code float},
 * {@code double}, {@code String} or record, or an array or {@code List} of one of these. None may be null.
 *
 * @param <T> the record
 */
public final class CdrType<T> {
    private final Class<T> type;
    private final Struct struct;

    private CdrType(Class<T> type) {
        this.type = type;
        this.struct = Shapes.of(type);
    }

    /**
     * The mapping of a record class, which needs no {@link RosType}.
     *
     * @throws CdrException if the class is not a record, contains itself, or has a component with no ROS form
     */
    public static <T> CdrType<T> of(Class<T> type) {
        return new CdrType<>(type);
    }

    /** The record class. */
    public Class<T> type() {
        return type;
    }

    /** A message with every field at its default: from the no-argument constructor, or else zero or empty. */
    public T defaultValue() {
        return type.cast(struct.zero());
    }

    /** A whole little-endian payload, header included. */
    public byte[] encode(T message) {
        return encode(message, ByteOrder.LITTLE_ENDIAN);
    }

    /** A whole payload in the given byte order, header included. */
    public byte[] encode(T message, ByteOrder order) {
        var writer = new CdrWriter(order);
        write(writer, message);
        return writer.toByteArray();
    }

    /** Reads a whole payload of either byte order. As in ROS, bytes after the last field are ignored. */
    public T decode(byte[] payload) {
        return read(new CdrReader(payload));
    }

    /** Appends the fields, aligned for what the writer already holds. After a failure, discard the writer. */
    public void write(CdrWriter writer, T message) {
        try {
            struct.write(writer, Shape.present(message));
        } catch (CdrException e) {
            throw e.within(struct.name());
        }
    }

    /** Reads the fields at the reader's position. Each length is checked against the payload before memory is taken. */
    public T read(CdrReader reader) {
        try {
            return type.cast(struct.read(reader));
        } catch (CdrException e) {
            throw e.within(struct.name());
        }
    }
}
