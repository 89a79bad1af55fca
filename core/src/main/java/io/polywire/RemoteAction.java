package io.polywire;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that runs an action's goals, for {@link InterfaceFactory#registerAnnotated}. It takes a {@code
 * GoalContext<Goal, Feedback>}, and returns the result or nothing. Every goal and every cancel is accepted, unless the
 * object has a method for that decision, or a callback was bound for it before.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface RemoteAction {
    /**
     * The name. By default the method takes the pending entry that is spelt like it, or else its own name in lower-case
     * words: {@code addTwoInts} is {@code add_two_ints}.
     */
    String value() default "";

    /** The type name. By default that of a ROS record in the signature, if there is one. */
    String typeName() default "";

    /** The ids of the transports to use, in order. By default the chain of the factory. */
    String[] protocols() default {};

    /** Marks a method that takes the goal and returns whether to run it. */
    @Documented
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    @interface AcceptGoal {
        /** The name of the action, or of its {@link RemoteAction} method in the same object. */
        String value();
    }

    /** Marks a method that takes the {@link GoalContext} and returns whether its client may cancel. */
    @Documented
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    @interface AcceptCancel {
        /** The name of the action, or of its {@link RemoteAction} method in the same object. */
        String value();
    }
}
