package io.polywire.examples.failover;

import io.polywire.ActionClient;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.Subscriber;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Uses the {@link Robot}, and reports how that goes. */
public final class Panel {
    private static final int STEPS = 30;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Client<String, String> ping;
    private final ActionClient<Integer, Integer, Integer> walk;
    private final Subscriber ticks;
    private final AtomicLong lastTick = new AtomicLong();

    Panel(InterfaceFactory factory) {
        ping = factory.createClient(Robot.PING, InterfaceOptions.defaults().withTimeout(PATIENCE));
        walk = factory.createActionClient(Robot.WALK);
        ticks = factory.createSubscriber(Robot.TICKS, lastTick::set);
    }

    /** Takes its settings from the environment, and runs until it is stopped. */
    public static void main(String[] arguments) {
        try (InterfaceFactory factory = InterfaceFactory.create("panel")) {
            Panel panel = new Panel(factory);
            while (true) {
                System.out.println(panel.check());
            }
        }
    }

    /** Makes a call and runs a goal, and returns a line about them and the topic. */
    String check() {
        return "call " + outcome(() -> "answered on " + ping.call(""))
                + ", goal " + outcome(() -> "took " + walk.execute(STEPS, step -> {}) + " steps")
                + ", tick " + lastTick + " with " + ticks.droppedCount() + " lost";
    }

    private static String outcome(Supplier<String> exchange) {
        try {
            return exchange.get();
        } catch (InterfaceException e) {
            if (e.delivery() != Delivery.UNKNOWN) {
                throw e;
            }
            // It may have run, so Polywire does not send it again. Only the application knows whether that is safe.
            return "was caught in flight (UNKNOWN)";
        }
    }
}
