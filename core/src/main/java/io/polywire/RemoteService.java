package io.polywire;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that answers a service's calls, for {@link InterfaceFactory#registerAnnotated}. It takes the request,
 * or nothing. It returns the reply, nothing, or a {@code CompletionStage} of the reply.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface RemoteService {
    /**
     * The name. By default the method takes the pending entry that is spelt like it, or else its own name in lower-case
     * words: {@code addTwoInts} is {@code add_two_ints}.
     */
    String value() default "";

    /** The type name. By default that of a ROS record in the signature, if there is one. */
    String typeName() default "";

    /** The ids of the transports to use, in order. By default the chain of the factory. */
    String[] protocols() default {};
}
