package io.polywire.internal.threads;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Deadlines on {@link System#nanoTime()}, which no change of the wall clock moves. */
public final class Deadlines {
    /** Short enough that differences of deadlines cannot overflow. */
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private Deadlines() {}

    public static long after(Duration timeout) {
        return System.nanoTime() + nanos(timeout);
    }

    /** Returns a time limit as nanoseconds that can be added to the clock. */
    public static long nanos(Duration timeout) {
        return timeout.isNegative() ? 0 : timeout.compareTo(LONGEST) > 0 ? LONGEST.toNanos() : timeout.toNanos();
    }

    public static long earlier(long one, long other) {
        return one - other < 0 ? one : other;
    }

    public static long remaining(long deadline) {
        return deadline - System.nanoTime();
    }

    /**
     * Waits on a monitor that the caller holds. Returns false if the deadline or an interrupt came before the condition;
     * the thread then stays interrupted.
     */
    public static boolean await(Object monitor, long deadline, BooleanSupplier condition) {
        return repeat(nanos -> TimeUnit.NANOSECONDS.timedWait(monitor, nanos), deadline, condition);
    }

    interface Sleep {
        void atMost(long nanos) throws InterruptedException;
    }

    static boolean repeat(Sleep sleep, long deadline, BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            long left = remaining(deadline);
            if (left <= 0) {
                return false;
            }
            Threads.aboutToBlock();
            try {
                sleep.atMost(left);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
        return true;
    }

    /** Runs work that an interrupt from before must not cut short, such as closing, and then restores the interrupt. */
    public static void despiteInterrupt(Runnable work) {
        boolean interrupted = Thread.interrupted();
        try {
            work.run();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Spells a duration as a setting would. */
    public static String describe(Duration duration) {
        return duration.toMillisPart() == 0 ? duration.toSeconds() + "s" : duration.toMillis() + "ms";
    }
}
