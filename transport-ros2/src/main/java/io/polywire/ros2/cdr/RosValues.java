package io.polywire.ros2.cdr;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** {@code equals}, {@code hashCode} and {@code toString} by content, for a message record that holds arrays. */
public final class RosValues {
    private static final int SHOWN_ELEMENTS = 64;

    private RosValues() {}

    /** Whether the other is of the same class and has equal fields, arrays being compared by their elements. */
    public static boolean equal(Record message, @Nullable Object other) {
        return other != null
                && message.getClass() == other.getClass()
                && Arrays.deepEquals(values(message), values(other));
    }

    /** A hash code that agrees with {@link #equal}. */
    public static int hash(Record message) {
        return Arrays.deepHashCode(values(message));
    }

    /** The fields under their ROS names, with the first 64 elements of each array. */
    public static String describe(Record message) {
        var text = new StringJoiner(", ", message.getClass().getSimpleName() + "[", "]");
        for (Struct.Field field : Shapes.of(message.getClass()).fields()) {
            Object value = field.of(message);
            text.add(field.name() + "="
                    + (value != null && value.getClass().isArray() ? abridge(Sequence.elements(value)) : value));
        }
        return text.toString();
    }

    private static String abridge(List<?> elements) {
        return elements.size() <= SHOWN_ELEMENTS
                ? elements.toString()
                : elements.subList(0, SHOWN_ELEMENTS) + " and " + (elements.size() - SHOWN_ELEMENTS) + " more";
    }

    private static Object[] values(Object message) {
        return Shapes.of(message.getClass()).fields().stream()
                .map(field -> field.of(message))
                .toArray();
    }
}
