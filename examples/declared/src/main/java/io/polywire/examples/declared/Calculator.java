package io.polywire.examples.declared;

import io.polywire.GoalContext;
import io.polywire.InterfaceFactory;
import io.polywire.RemoteAction;
import io.polywire.RemoteService;
import io.polywire.RemoteSubscriber;
import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci;
import io.polywire.ros2.interfaces.example_interfaces.srv.AddTwoInts;
import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import io.polywire.spi.support.Escaping;
import java.nio.file.Path;
import java.util.Arrays;

/** A plain object. Each method finds its entry in the metadata file by its name. */
public final class Calculator {
    /** The next number would not fit an {@code int}. */
    private static final int HIGHEST_ORDER = 46;

    private static final long STEP_MILLIS = 200;

    @RemoteService
    AddTwoInts.Response addTwoInts(AddTwoInts.Request request) {
        return new AddTwoInts.Response(Math.addExact(request.a(), request.b()));
    }

    @RemoteSubscriber
    void chatter(StringMsg message) {
        System.out.println("heard " + Escaping.printable(message.data()));
    }

    @RemoteAction.AcceptGoal("fibonacci")
    boolean fits(Fibonacci.Goal goal) {
        return goal.order() >= 1 && goal.order() <= HIGHEST_ORDER;
    }

    @RemoteAction
    Fibonacci.Result fibonacci(GoalContext<Fibonacci.Goal, Fibonacci.Feedback> goal) throws InterruptedException {
        int[] sequence = {0, 1};
        for (int i = 2; i <= goal.goal().order() && !goal.isCancelRequested(); i++) {
            sequence = Arrays.copyOf(sequence, i + 1);
            sequence[i] = sequence[i - 1] + sequence[i - 2];
            goal.publishFeedback(new Fibonacci.Feedback(sequence));
            Thread.sleep(STEP_MILLIS);
        }
        return new Fibonacci.Result(sequence);
    }

    /** Serves until it is stopped. The argument is the metadata file, and {@code CALCULATOR_TOKEN} the token. */
    public static void main(String[] args) {
        String token = System.getenv().getOrDefault("CALCULATOR_TOKEN", "");
        if (args.length != 1 || token.isEmpty()) {
            System.err.println("Set CALCULATOR_TOKEN, and name the metadata file");
            System.exit(2);
        }
        try (var factory = InterfaceFactory.builder("calculator")
                .serverInterceptor(Token.require(token))
                .build()) {
            factory.loadInterfaces(Path.of(args[0]));
            factory.registerAnnotated(new Calculator());
            System.out.println("pending " + factory.listPending());
            factory.awaitClose();
        }
    }
}
