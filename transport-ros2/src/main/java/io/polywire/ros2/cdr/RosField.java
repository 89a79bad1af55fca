package io.polywire.ros2.cdr;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The ROS name of a field, for JSON and error messages. Without it, {@code frameId} is {@code frame_id} and
 * {@code class_} is {@code class}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface RosField {
    /** The name as the interface file spells it. */
    String value();
}
