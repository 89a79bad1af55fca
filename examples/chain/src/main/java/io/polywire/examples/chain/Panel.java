package io.polywire.examples.chain;

import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;

/** Sends the {@link Robot} numbered orders, one after the other. */
final class Panel {
    private static final int STREAK = 200;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Client<Long, Robot.Receipt> orders;
    private long sent;
    private long repeats;

    Panel(InterfaceFactory factory) {
        orders = factory.createClient(Robot.ORDER);
    }

    /** Keeps calling until the answers have settled on a transport, and returns a tally of what happened. */
    Map<String, Integer> callUntilSettledOn(String transport) {
        var tally = new TreeMap<String, Integer>();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (int streak = 0; streak < STREAK; ) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("The calls did not settle on " + transport + ": " + tally);
            }
            String outcome = call();
            tally.merge(outcome, 1, Integer::sum);
            streak = outcome.equals(transport) ? streak + 1 : 0;
        }
        return tally;
    }

    private String call() {
        try {
            Robot.Receipt receipt = orders.call(++sent, PATIENCE);
            repeats = receipt.repeats();
            return receipt.transport();
        } catch (InterfaceException e) {
            if (e.delivery() != Delivery.UNKNOWN) {
                throw e;
            }
            // It may have run, so Polywire does not send it again. Only the application knows whether that is safe.
            return "caught in flight";
        }
    }

    String summary() {
        return sent + " calls, of which " + repeats + " ran twice";
    }
}
