package io.polywire;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that takes a topic's messages, for {@link InterfaceFactory#registerAnnotated}. It has one parameter,
 * the message, and returns nothing.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface RemoteSubscriber {
    /**
     * The name. By default the method takes the pending entry that is spelt like it, or else its own name in lower-case
     * words: {@code addTwoInts} is {@code add_two_ints}.
     */
    String value() default "";

    /** The type name. By default that of a ROS record in the signature, if there is one. */
    String typeName() default "";

    /** The ids of the transports to use, in order. By default the chain of the factory. */
    String[] protocols() default {};

    /** The reliability to ask for. */
    Qos.Reliability reliability() default Qos.Reliability.RELIABLE;

    /** The durability to ask for. */
    Qos.Durability durability() default Qos.Durability.VOLATILE;

    /** See {@link Qos#withDepth}. */
    int depth() default Qos.DEFAULT_DEPTH;
}
