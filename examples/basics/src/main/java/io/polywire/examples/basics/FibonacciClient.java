package io.polywire.examples.basics;

import io.polywire.GoalHandle;
import io.polywire.GoalResult;
import io.polywire.InterfaceFactory;
import io.polywire.examples.basics.Fibonacci.Goal;
import io.polywire.examples.basics.Fibonacci.Sequence;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Runs one goal to its end, and cancels another. */
public final class FibonacciClient {
    private FibonacciClient() {}

    public static void main(String[] args) throws InterruptedException {
        try (var factory = InterfaceFactory.create("student")) {
            var fibonacci = factory.createActionClient(Fibonacci.COMPUTE);

            System.out.println("Asking for 6 numbers");
            Sequence sequence = fibonacci.execute(new Goal(6), progress -> System.out.println("  " + progress));
            System.out.println("Got " + sequence);

            System.out.println("Asking for 90 numbers, and cancelling after 3");
            var enough = new CountDownLatch(3);
            GoalHandle<Sequence> goal = fibonacci.sendGoal(new Goal(90), progress -> enough.countDown());
            enough.await(10, TimeUnit.SECONDS);
            goal.cancel();
            GoalResult<Sequence> result = goal.result().join();
            System.out.println(result.status() + " with " + result.value());
        }
    }
}
