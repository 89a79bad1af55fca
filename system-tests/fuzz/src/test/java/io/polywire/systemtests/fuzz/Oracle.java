package io.polywire.systemtests.fuzz;

import io.polywire.spi.Payload;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What targets check. It is quick, and builds no text unless a check fails. */
public final class Oracle {
    private Oracle() {}

    public static void require(boolean holds, String rule) {
        if (!holds) {
            throw new AssertionError("Does not hold: " + rule);
        }
    }

    /** Requires equal contents, also of the arrays and payloads within records and lists. */
    public static void same(@Nullable Object expected, @Nullable Object actual) throws ReflectiveOperationException {
        if (expected instanceof Payload one && actual instanceof Payload other) {
            same(one.encoding(), other.encoding());
            same(one.bytes(), other.bytes());
        } else if (expected instanceof List<?> one && actual instanceof List<?> other && one.size() == other.size()) {
            for (int i = 0; i < one.size(); i++) {
                same(one.get(i), other.get(i));
            }
        } else if (expected instanceof Record && expected.getClass().isInstance(actual) && !expected.equals(actual)) {
            for (RecordComponent component : expected.getClass().getRecordComponents()) {
                Method accessor = component.getAccessor();
                accessor.setAccessible(true);
                same(accessor.invoke(expected), accessor.invoke(actual));
            }
        } else if (!Objects.deepEquals(expected, actual)) {
            throw new AssertionError("Expected " + expected + ", but got " + actual);
        }
    }

    /** Requires that an error's text could be shown on a terminal as it is. */
    public static void printable(String text) {
        require(text.chars().noneMatch(Character::isISOControl), "an error holds no control character");
    }
}
