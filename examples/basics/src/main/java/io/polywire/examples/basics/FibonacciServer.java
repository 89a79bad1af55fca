package io.polywire.examples.basics;

import io.polywire.ActionHandler;
import io.polywire.GoalContext;
import io.polywire.InterfaceFactory;
import io.polywire.examples.basics.Fibonacci.Goal;
import io.polywire.examples.basics.Fibonacci.Progress;
import io.polywire.examples.basics.Fibonacci.Sequence;
import java.util.ArrayList;
import java.util.List;

/** Computes Fibonacci numbers, slowly, until it is stopped. Each goal runs on a thread of its own. */
public final class FibonacciServer implements ActionHandler<Goal, Progress, Sequence> {
    /** Later numbers do not fit a {@code long}. */
    private static final int MAX_LENGTH = 93;

    private FibonacciServer() {}

    public static void main(String[] args) {
        try (var factory = InterfaceFactory.create("fibonacci")) {
            factory.createActionServer(Fibonacci.COMPUTE, new FibonacciServer());
            System.out.println("Serving " + Fibonacci.COMPUTE.name());
            factory.awaitClose();
        }
    }

    @Override
    public boolean acceptGoal(Goal goal) {
        return goal.length() >= 1 && goal.length() <= MAX_LENGTH;
    }

    @Override
    public Sequence execute(GoalContext<Goal, Progress> context) throws InterruptedException {
        List<Long> numbers = new ArrayList<>();
        for (int i = 0; i < context.goal().length() && !context.isCancelRequested(); i++) {
            numbers.add(i < 2 ? i : numbers.get(i - 1) + numbers.get(i - 2));
            context.publishFeedback(new Progress(numbers.get(i)));
            Thread.sleep(150); // Stands in for real work.
        }
        return new Sequence(numbers); // After a cancel, this ends the goal as CANCELED, with the numbers so far.
    }
}
