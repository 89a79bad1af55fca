package io.polywire.broker.access;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;

/** Makes a client library's threads, as daemons, and waits for them to end. Thread-safe. */
public final class EventThreads implements ThreadFactory {
    private static final long PATIENCE_MILLIS = 2_000;

    private final ThreadFactory library;
    private final List<Thread> made = new CopyOnWriteArrayList<>();

    /** Takes the threads from the library's own factory. */
    public EventThreads(ThreadFactory library) {
        this.library = library;
    }

    @Override
    public Thread newThread(Runnable task) {
        Thread thread = library.newThread(task);
        thread.setDaemon(true);
        made.add(thread);
        return thread;
    }

    /** Waits a short while for each thread, after the library has been told to stop. */
    public void join() {
        try {
            for (Thread thread : made) {
                thread.join(PATIENCE_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
