package io.polywire.internal.factory;

import io.polywire.InterfaceStatistics;
import io.polywire.internal.chain.ChainedInterface;
import io.polywire.internal.exchange.ExchangeServer;
import io.polywire.internal.statistics.Totals;
import io.polywire.internal.threads.Deadlines;
import io.polywire.internal.topic.TopicPublisher;
import io.polywire.internal.topic.TopicSubscriber;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A factory's open interfaces, and the order in which they close. */
final class OpenInterfaces {
    private static final int MAX_CLOSED_NAMES = 1024;

    // Guarded by this.
    private final Totals retired = new Totals();
    private final Set<ChainedInterface> open = new LinkedHashSet<>();
    private boolean closed;

    /** Returns false if the factory is closing. */
    synchronized boolean add(ChainedInterface created) {
        return !closed && open.add(created);
    }

    synchronized void remove(ChainedInterface gone) {
        if (open.remove(gone)) {
            InterfaceStatistics last = gone.ledger().read(0, 0);
            if (!last.total().equals(InterfaceStatistics.Counts.ZERO)) {
                retired.add(last);
                retired.limitTo(MAX_CLOSED_NAMES);
            }
        }
    }

    List<InterfaceStatistics> statistics() {
        Totals totals;
        List<ChainedInterface> current;
        synchronized (this) {
            totals = retired.copy();
            current = List.copyOf(open);
        }
        current.forEach(each -> totals.add(each.ledger().read(1, each.queueDepth())));
        return totals.byName();
    }

    synchronized void refuseMore() {
        closed = true;
    }

    /**
     * Closes them all. Those that run users' code go first, since that code may still call and publish. Each stage
     * shares one grace among its interfaces.
     */
    void close(Duration grace) {
        List<ExchangeServer> servers = ofType(ExchangeServer.class);
        long deadline = Deadlines.after(grace);
        servers.forEach(ChainedInterface::beginClose);
        servers.forEach(server -> server.hurryAfter(deadline - grace.toNanos() / 2));
        servers.forEach(server -> server.finishClose(deadline));

        // Subscribers of this same factory get what its publishers have accepted.
        long flushed = Deadlines.after(grace);
        for (TopicPublisher<?> publisher : ofType(TopicPublisher.class)) {
            publisher.startFlush();
        }
        List<ChainedInterface> outOfTime = new ArrayList<>();
        for (TopicPublisher<?> publisher : ofType(TopicPublisher.class)) {
            if (!publisher.awaitFlushed(flushed)) {
                outOfTime.add(publisher);
            }
        }
        close(ofType(TopicSubscriber.class), flushed);
        close(outOfTime, flushed);

        close(ofType(ChainedInterface.class), Deadlines.after(grace));
    }

    private static void close(List<? extends ChainedInterface> stage, long deadline) {
        stage.forEach(ChainedInterface::beginClose);
        stage.forEach(each -> each.finishClose(deadline));
    }

    private synchronized <T> List<T> ofType(Class<T> type) {
        return open.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
