package io.polywire.internal.statistics;

import io.polywire.InterfaceStatistics;
import java.util.concurrent.atomic.AtomicLong;

/** One interface's counts on one transport. Any thread may read them. */
public final class Tally {
    /** Its interface counts on one thread at a time, under a lock that it needs anyway, so the update need not be atomic. */
    private final AtomicLong counted = new AtomicLong();

    private final AtomicLong unstarted = new AtomicLong();
    private final AtomicLong errors = new AtomicLong();
    private final AtomicLong drops = new AtomicLong();
    private final AtomicLong failovers = new AtomicLong();

    Tally() {}

    /** Counts a call or a message. Calls of this never overlap. */
    public void count() {
        counted.setOpaque(counted.getPlain() + 1);
    }

    /** Counts a call that failed before it could be counted in that way. */
    public void failedToStart() {
        unstarted.incrementAndGet();
        error();
    }

    public void error() {
        errors.incrementAndGet();
    }

    public void dropped(long count) {
        drops.addAndGet(count);
    }

    public void failover() {
        failovers.incrementAndGet();
    }

    InterfaceStatistics.Counts read(boolean ofTopic) {
        long count = counted.get() + unstarted.get();
        return new InterfaceStatistics.Counts(
                ofTopic ? 0 : count, ofTopic ? count : 0, errors.get(), drops.get(), failovers.get());
    }
}
