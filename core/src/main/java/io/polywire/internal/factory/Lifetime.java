package io.polywire.internal.factory;

import io.polywire.internal.threads.Deadlines;
import io.polywire.internal.threads.Threads;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;

/** Shuts a factory down once, whether a user, one of its own callbacks or the JVM's exit asks for that. */
final class Lifetime {
    private final Threads threads;
    private final Runnable refuseWork;
    private final Runnable shutDown;
    private final AtomicBoolean ending = new AtomicBoolean();
    private final CountDownLatch ended = new CountDownLatch(1);
    private final Thread exitHook = new Thread(this::end, "polywire-shutdown");

    /** Every caller of {@link #end} runs the first action, which does not wait. The second runs once. */
    Lifetime(Threads threads, Runnable refuseWork, Runnable shutDown) {
        this.threads = threads;
        this.refuseWork = refuseWork;
        this.shutDown = shutDown;
    }

    void endOnExit() {
        unlessExiting(() -> Runtime.getRuntime().addShutdownHook(exitHook));
    }

    boolean isEnding() {
        return ending.get();
    }

    void awaitEnd() {
        try {
            ended.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for the end, unless the caller is a callback, for which the shutdown itself would be waiting. */
    void end() {
        refuseWork.run();
        boolean fromCallback = threads.isOwnThread();
        if (!ending.compareAndSet(false, true)) {
            if (!fromCallback) {
                awaitEnd();
            }
        } else if (fromCallback) {
            Thread closer = new Thread(this::finish, "polywire-close");
            closer.setDaemon(false);
            closer.start();
        } else {
            Deadlines.despiteInterrupt(this::finish);
        }
    }

    private void finish() {
        try {
            shutDown.run();
        } finally {
            unlessExiting(() -> Runtime.getRuntime().removeShutdownHook(exitHook));
            ended.countDown();
        }
    }

    private static void unlessExiting(Runnable changeOfHooks) {
        try {
            changeOfHooks.run();
        } catch (IllegalStateException exiting) {
            // The hooks are running already, and can no longer be changed.
        }
    }
}
