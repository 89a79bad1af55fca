package io.polywire.spi.support;

import io.polywire.spi.CoreSettings;
import io.polywire.spi.Settings;
import java.io.IOException;

/**
 * Spins for input before a thread goes to sleep, since waking a thread costs more than a local round trip. It spins
 * only while that pays: each miss doubles the number of brief waits that go straight to sleep, and long ones always do. On
 * one core it never spins. One instance per reader; not thread-safe.
 */
public final class Spinner {
    private static final int MOST_SKIPPED = 256;
    /** The time between two waits includes the waking and the work, so a brief one may be this many budgets. */
    private static final int BRIEF_SLEEP_BUDGETS = 3;
    /** After this long the peer may be waiting for this very core, so the thread offers it between attempts. */
    private static final long YIELD_AFTER_NANOS = 10_000;

    /** Reading the clock takes longer than a look at shared memory. */
    private static final int ATTEMPTS_PER_READING = 8;

    private static final long TIRELESS_NANOS = 100_000;

    /** One look for input that does not block. */
    @FunctionalInterface
    public interface Attempt {
        /** Returns whether there was input. */
        boolean succeeds() throws IOException;
    }

    private final long budgetNanos;
    private final boolean tireless;
    private int penalty;
    private int skipsLeft;
    private boolean missed;
    private long gaveUpAt;

    /** Makes a spinner with the budget of the setting {@code spin}. */
    public Spinner(Settings settings) {
        budgetNanos = Runtime.getRuntime().availableProcessors() > 1
                ? settings.get(CoreSettings.SPIN).toNanos()
                : 0;
        tireless = false;
    }

    private Spinner(long budgetNanos) {
        this.budgetNanos = budgetNanos;
        this.tireless = true;
    }

    /** Returns a spinner that learns nothing from a miss, for a caller that looks around and then spins again. */
    public static Spinner tireless() {
        return new Spinner(TIRELESS_NANOS);
    }

    /** Repeats the attempt until it succeeds. Returns false, perhaps without any attempt, if the caller should sleep. */
    public boolean spin(Attempt attempt) throws IOException {
        if (budgetNanos == 0) {
            return false;
        }
        if (missed && !isWorthAnotherTry()) {
            return false;
        }
        if (spinFor(budgetNanos, attempt)) {
            penalty /= 2;
            missed = false;
            return true;
        }
        if (tireless) {
            offerCore();
        } else {
            missed = true;
            gaveUpAt = System.nanoTime();
            skipsLeft = penalty;
            penalty = Math.min(2 * penalty + 1, MOST_SKIPPED);
        }
        return false;
    }

    /** A long sleep shows for free that spinning would have missed. A try would also drive the peer off this core. */
    private boolean isWorthAnotherTry() {
        long now = System.nanoTime();
        boolean sleptBriefly = now - gaveUpAt < BRIEF_SLEEP_BUDGETS * budgetNanos;
        gaveUpAt = now;
        return sleptBriefly && skipsLeft-- <= 0;
    }

    /**
     * Like {@link #spin}, for a caller that knows how long it pays to, and so whatever became of earlier spins.
     * Any thread may call this.
     */
    public boolean spinFor(long nanos, Attempt attempt) throws IOException {
        if (budgetNanos == 0) {
            return false;
        }
        long start = System.nanoTime();
        for (long spent = 0; spent < nanos; spent = System.nanoTime() - start) {
            boolean polite = !tireless && spent >= YIELD_AFTER_NANOS;
            if (polite) {
                offerCore();
            }
            for (int i = polite ? 1 : ATTEMPTS_PER_READING; i > 0; i--) {
                if (attempt.succeeds()) {
                    return true;
                }
                Thread.onSpinWait();
            }
        }
        return false;
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on it.
    private static void offerCore() {
        Thread.yield();
    }
}
