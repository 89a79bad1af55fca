package io.polywire.ros2.cdr;

import org.jspecify.annotations.Nullable;

/** The ROS type of a value, with its CDR form. */
sealed interface Shape permits Scalar, Text, Sequence, Struct {
    void write(CdrWriter out, Object value);

    Object read(CdrReader in);

    /** The fewest bytes that a value takes, at least 1. It bounds the count that a peer may claim. */
    long minSize();

    /** The value of a field that was given none. */
    Object zero();

    static Object present(@Nullable Object value) {
        if (value == null) {
            throw new CdrException("is null, which ROS cannot carry; use an empty or zero value");
        }
        return value;
    }
}
