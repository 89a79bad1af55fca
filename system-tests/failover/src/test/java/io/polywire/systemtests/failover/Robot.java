package io.polywire.systemtests.failover;

import io.polywire.Action;
import io.polywire.CallContext;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.time.Duration;

/** The far process: it counts calls and goals, and publishes numbers, until its standard input ends. */
final class Robot {
    /** Takes a token, and answers with the token and the transport that brought it. */
    static final Service<String, String> RECORD = Service.of("/robot/record", String.class, String.class);
    /** Takes a token, and gives the feedback 0 to {@link #STEPS} - 1. */
    static final Action<String, Integer, String> WALK =
            Action.of("/robot/walk", String.class, Integer.class, String.class);
    /** Answers with the tokens of all calls and goals whose handlers have started. */
    static final Service<String, String[]> HANDLED = Service.of("/robot/handled", String.class, String[].class);

    static final Topic<Long> TICKS = Topic.of("/robot/ticks", Long.class);
    static final int STEPS = 10;

    private static final Duration PACE = Duration.ofMillis(2);

    private Robot() {}

    public static void main(String[] arguments) throws IOException {
        Recorder<String> handled = new Recorder<>();
        try (InterfaceFactory factory = InterfaceFactory.create("robot")) {
            factory.createServer(RECORD, token -> {
                handled.accept(token);
                Wait.elapse(PACE);
                return token + " " + CallContext.current().protocol();
            });
            factory.createActionServer(WALK, goal -> {
                handled.accept(goal.goal());
                for (int step = 0; step < STEPS; step++) {
                    goal.publishFeedback(step);
                    Wait.elapse(PACE);
                }
                return goal.goal();
            });
            factory.createServer(HANDLED, request -> handled.all().toArray(String[]::new));
            Publisher<Long> ticks = factory.createPublisher(TICKS);
            for (long tick = 0; System.in.available() == 0; tick++) {
                ticks.publish(tick);
                Wait.elapse(PACE);
            }
        }
    }
}
