package io.polywire.ros2.cdr;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A bounded string, {@code string<=10}. On an array or list it bounds each element. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface MaxLength {
    /** The most UTF-8 bytes, or UTF-16 units for a {@link Wide} string; at least 1. */
    int value();
}
