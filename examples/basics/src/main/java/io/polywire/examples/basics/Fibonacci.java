package io.polywire.examples.basics;

import io.polywire.Action;
import java.util.List;

/** An action: a long job that reports its progress and can be cancelled. */
final class Fibonacci {
    static final Action<Goal, Progress, Sequence> COMPUTE =
            Action.of("/fibonacci/compute", Goal.class, Progress.class, Sequence.class);

    record Goal(int length) {}

    record Progress(long latest) {}

    record Sequence(List<Long> numbers) {}

    private Fibonacci() {}
}
