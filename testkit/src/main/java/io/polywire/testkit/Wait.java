package io.polywire.testkit;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for conditions, with a bound generous enough for a busy machine. Running out of it fails the test. */
public final class Wait {
    /** How long to wait for what should happen at once. */
    public static final Duration PATIENCE = Duration.ofSeconds(30);

    private static final long LONGEST_PAUSE_MILLIS = 20;

    private Wait() {}

    /** Returns once the condition holds. The text completes "waited for ...". */
    public static void until(String what, BooleanSupplier condition) {
        until(() -> what, condition);
    }

    /** Like {@link #until(String, BooleanSupplier)}, with a text that is made only on failure. */
    public static void until(Supplier<String> what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (long pause = 1; !condition.getAsBoolean(); pause = Math.min(pause + 1, LONGEST_PAUSE_MILLIS)) {
            if (System.nanoTime() - deadline > 0) {
                throw inVain(what.get());
            }
            elapse(Duration.ofMillis(pause));
        }
    }

    /** Returns the future's value, or throws what it failed with. */
    public static <T> T result(Future<T> future) {
        try {
            return future.get(PATIENCE.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw new AssertionError(String.valueOf(e.getCause()), e.getCause());
        } catch (TimeoutException e) {
            throw inVain("a future");
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    /** Lets time pass, for a test whose subject is time itself. */
    public static void elapse(Duration time) {
        try {
            TimeUnit.NANOSECONDS.sleep(time.toNanos());
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    static AssertionError inVain(String what) {
        return new AssertionError("Waited " + PATIENCE.toSeconds() + " s in vain for " + what);
    }

    static AssertionError interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new AssertionError("Interrupted while waiting", cause);
    }
}
