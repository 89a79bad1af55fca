package io.polywire.examples.failover;

import io.polywire.Action;
import io.polywire.CallContext;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;

/** Serves a service and an action, and publishes a topic, until it is stopped. */
public final class Robot {
    /** Answers with the transport that the call took. */
    static final Service<String, String> PING = Service.of("/robot/ping", String.class, String.class);
    /** Takes so many steps, and tells of each. */
    static final Action<Integer, Integer, Integer> WALK =
            Action.of("/robot/walk", Integer.class, Integer.class, Integer.class);
    /** Counts up. */
    static final Topic<Long> TICKS = Topic.of("/robot/ticks", Long.class);

    private static final long PAUSE_MILLIS = 10;

    private Robot() {}

    /** Takes its settings from the environment. */
    public static void main(String[] arguments) throws InterruptedException {
        try (InterfaceFactory factory = InterfaceFactory.create("robot")) {
            factory.createServer(
                    PING, request -> CallContext.current().protocol().id());
            factory.createActionServer(WALK, goal -> {
                int step = 0;
                while (step < goal.goal() && !goal.isCancelRequested()) {
                    Thread.sleep(PAUSE_MILLIS);
                    goal.publishFeedback(++step);
                }
                return step;
            });
            Publisher<Long> ticks = factory.createPublisher(TICKS);
            for (long tick = 0; ; tick++) {
                ticks.publish(tick);
                Thread.sleep(PAUSE_MILLIS);
            }
        } catch (InterfaceException e) {
            System.err.println("The robot stops: " + e.getMessage());
        }
    }
}
