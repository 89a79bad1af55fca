package io.polywire.ros2.interfaces.example_interfaces.action;

import io.polywire.Action;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;

/** The ROS 2 type {@code example_interfaces/action/Fibonacci}, generated from its interface file. */
@RosType("example_interfaces/action/Fibonacci")
public final class Fibonacci {
    private Fibonacci() {}

    /** The action of this type that has the given name. */
    public static Action<Goal, Feedback, Result> action(String name) {
        return Action.of(name, Goal.class, Feedback.class, Result.class)
                .withTypeName("example_interfaces/action/Fibonacci");
    }

    /** The goal. */
    @RosType("example_interfaces/action/Fibonacci_Goal")
    public record Goal(int order) {
        /** Every field at its default. */
        public Goal() {
            this(0);
        }
    }

    /** The result. */
    @RosType("example_interfaces/action/Fibonacci_Result")
    @SuppressWarnings("ArrayRecordComponent") // Compared by content below.
    public record Result(int[] sequence) {
        /** Every field at its default. */
        public Result() {
            this(new int[0]);
        }

        @Override
        public boolean equals(Object other) {
            return RosValues.equal(this, other);
        }

        @Override
        public int hashCode() {
            return RosValues.hash(this);
        }

        @Override
        public String toString() {
            return RosValues.describe(this);
        }
    }

    /** The feedback. */
    @RosType("example_interfaces/action/Fibonacci_Feedback")
    @SuppressWarnings("ArrayRecordComponent") // Compared by content below.
    public record Feedback(int[] sequence) {
        /** Every field at its default. */
        public Feedback() {
            this(new int[0]);
        }

        @Override
        public boolean equals(Object other) {
            return RosValues.equal(this, other);
        }

        @Override
        public int hashCode() {
            return RosValues.hash(this);
        }

        @Override
        public String toString() {
            return RosValues.describe(this);
        }
    }
}
