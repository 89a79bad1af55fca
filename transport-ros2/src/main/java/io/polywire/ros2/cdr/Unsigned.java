package io.polywire.ros2.cdr;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * An unsigned integer, or an array or list of them.
 *
 * <p>8 and 16 bits go in an {@code int} and 32 bits in a {@code long}, so a value is never negative, and one out of
 * range is refused. Two forms hold the raw bits instead: 64 bits in a {@code long}, and 8 bits in a {@code byte[]}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Unsigned {
    /** The width on the wire: 8, 16, 32 or 64. */
    int value();
}
