package io.polywire.internal.threads;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Notices callbacks that hold up a reader or the pool. It ticks only while callbacks run, so it is free when idle. */
final class Watchdog {
    static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final int QUIET_TICKS_BEFORE_SLEEP = 5;

    private final Set<Reader> readers = ConcurrentHashMap.newKeySet();
    private final WorkerPool pool;
    private final Thread thread;
    private volatile boolean asleep;
    private volatile boolean closed;

    Watchdog(String name, WorkerPool pool) {
        this.pool = pool;
        thread = new Thread(this::run, name);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    void watch(Reader reader) {
        readers.add(reader);
    }

    void forget(Reader reader) {
        readers.remove(reader);
    }

    /** Call this after making the work visible: either the watchdog's last look sees the work, or this sees it asleep. */
    void wake() {
        if (asleep) {
            asleep = false;
            LockSupport.unpark(thread);
        }
    }

    Thread close() {
        closed = true;
        LockSupport.unpark(thread);
        return thread;
    }

    private void run() {
        int quiet = QUIET_TICKS_BEFORE_SLEEP;
        while (!closed) {
            asleep = quiet >= QUIET_TICKS_BEFORE_SLEEP;
            if (check()) {
                asleep = false;
                quiet = 0;
            } else if (++quiet > QUIET_TICKS_BEFORE_SLEEP) {
                while (asleep && !closed) {
                    LockSupport.park(this);
                }
                quiet = 0;
                continue;
            }
            pause();
        }
    }

    /** A stale permit must not shorten the tick, or a quick callback would look stuck. */
    private void pause() {
        long deadline = System.nanoTime() + TICK_NANOS;
        for (long left = TICK_NANOS; left > 0 && !closed; left = Deadlines.remaining(deadline)) {
            LockSupport.parkNanos(this, left);
        }
    }

    private boolean check() {
        boolean busy = pool.relieve();
        for (Reader reader : readers) {
            busy |= reader.check();
        }
        return busy;
    }
}
