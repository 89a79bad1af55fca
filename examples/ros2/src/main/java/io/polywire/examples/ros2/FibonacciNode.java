package io.polywire.examples.ros2;

import io.polywire.ActionHandler;
import io.polywire.GoalContext;
import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci;
import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci.Feedback;
import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci.Goal;
import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci.Result;
import java.util.Arrays;

/**
 * Computes Fibonacci numbers, slowly. This command sends it a goal:
 *
 * <pre>
 * ros2 action send_goal --feedback /fibonacci example_interfaces/action/Fibonacci '{order: 10}'
 * </pre>
 */
public final class FibonacciNode implements ActionHandler<Goal, Feedback, Result> {
    /** Later numbers do not fit an {@code int32}. */
    private static final int MAX_ORDER = 46;

    private FibonacciNode() {}

    public static void main(String[] args) {
        try (var factory = LocalNode.named("fibonacci")) {
            factory.createActionServer(Fibonacci.action("/fibonacci"), new FibonacciNode());
            System.out.println("Serving /fibonacci");
            factory.awaitClose();
        }
    }

    @Override
    public boolean acceptGoal(Goal goal) {
        return goal.order() >= 1 && goal.order() <= MAX_ORDER;
    }

    @Override
    public Result execute(GoalContext<Goal, Feedback> context) throws InterruptedException {
        int[] sequence = {0, 1};
        for (int i = 2; i <= context.goal().order() && !context.isCancelRequested(); i++) {
            Thread.sleep(200); // Stands in for real work.
            sequence = Arrays.copyOf(sequence, i + 1);
            sequence[i] = sequence[i - 1] + sequence[i - 2];
            context.publishFeedback(new Feedback(sequence));
        }
        return new Result(sequence);
    }
}
