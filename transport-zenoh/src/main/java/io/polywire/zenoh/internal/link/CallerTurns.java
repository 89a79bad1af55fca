package io.polywire.zenoh.internal.link;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares the reading of a link between its loop and callers that spin for their replies. Thread-safe.
 *
 * <p>The loop normally sleeps on the socket even while a caller spins, since the other node may send at any time. Each
 * reply then wakes it for nothing, at the cost of a core. So while calls come back to back, and their callers read all
 * that arrives anyway, the loop sleeps on a timer instead. What arrives just after such a run waits one nap at most.
 */
final class CallerTurns {
    /** Each call that follows another closely earns a point. With this many, calls count as back to back. */
    private static final int RUN = 16;

    private static final int MOST_POINTS = 4 * RUN;

    /** A hiccup costs this many, and not all: calls are slower while the loop is awake, which breeds more hiccups. */
    private static final int PAUSE_COST = 4;

    private static final long BACK_TO_BACK_NANOS = TimeUnit.MICROSECONDS.toNanos(100);
    private static final long NAP_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

    private final AtomicBoolean taken = new AtomicBoolean();

    // Written by the caller that has the turn.
    private volatile int points;
    private volatile boolean leftToLoop;
    private volatile long lastEnd = System.nanoTime();

    private volatile boolean seen;
    private volatile @Nullable Thread napping;

    /** Returns whether the calling thread may spin, which one at a time may. If so, it has to call {@link #end}. */
    boolean begin() {
        if (!taken.compareAndSet(false, true)) {
            return false;
        }
        boolean follows = System.nanoTime() - lastEnd < BACK_TO_BACK_NANOS;
        points = follows ? Math.min(points + 1, MOST_POINTS) : Math.max(points - PAUSE_COST, 0);
        return true;
    }

    /** Says that a caller is spinning now. */
    void spinning() {
        seen = true;
    }

    /** A caller without its reply leaves that to the loop, which is woken if need be. */
    void end(boolean answered) {
        leftToLoop = !answered;
        lastEnd = System.nanoTime();
        taken.set(false);
        if (!answered) {
            LockSupport.unpark(napping);
        }
    }

    /** Whether a caller has spun since the loop last slept. If the loop spun too, they would take each other's core. */
    boolean seen() {
        return seen;
    }

    /** For the loop, before it sleeps on the socket: naps instead if callers are reading, and returns whether it did. */
    boolean napIfCallersRead() {
        seen = false;
        napping = Thread.currentThread();
        boolean callersRead =
                points >= RUN && !leftToLoop && (taken.get() || System.nanoTime() - lastEnd < BACK_TO_BACK_NANOS);
        if (callersRead) {
            LockSupport.parkNanos(this, NAP_NANOS);
        }
        napping = null;
        return callersRead;
    }
}
