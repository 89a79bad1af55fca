package io.polywire.testkit.contract;

import io.polywire.spi.Capability;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a case: a static method that takes a {@link Rig}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Case {
    /** When a case runs, in this order. */
    enum Pace {
        /** It mostly waits, so it starts first and others run meanwhile. */
        WAITING,
        /** It is over in a moment. */
        QUICK,
        /** It moves so much data that it could starve the heartbeats of others, so nothing runs beside it. */
        ALONE
    }

    Pace value() default Pace.QUICK;

    /** What a transport must declare for this case to apply. */
    Capability[] needs() default {};
}
