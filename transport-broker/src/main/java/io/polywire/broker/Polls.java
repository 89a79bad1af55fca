package io.polywire.broker;

import io.polywire.spi.Endpoint;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Asks every other node a question, and gathers the answers. */
final class Polls {
    private static final long ASK_AGAIN_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int MAX_ENDPOINTS = 100_000;

    private final class Poll {
        final long id = lastId.incrementAndGet();
        final CompletableFuture<Boolean> complete = new CompletableFuture<>();
        final Set<NodeId> answered = new HashSet<>();
        final Set<NodeId> awaited = new HashSet<>();
        final Map<String, Endpoint> endpoints = new LinkedHashMap<>();

        void strikeOff(NodeId node) {
            answered.add(node);
            if (awaited.remove(node) && awaited.isEmpty()) {
                complete.complete(true);
            }
        }
    }

    private final Connection connection;
    private final Loop loop;
    private final AtomicLong lastId = new AtomicLong();
    private final Map<Long, Poll> open = new HashMap<>();
    /** Nodes on the roster that have let a claim go unanswered. They are asked, but nobody waits for them again. */
    private final Set<NodeId> silent = new HashSet<>();

    Polls(Connection connection, Loop loop) {
        this.connection = connection;
        this.loop = loop;
    }

    /**
     * Asks until all have answered or the patience is used up. Called on a thread that may wait.
     *
     * @param claim as in {@link Packet.Ask}
     */
    List<Endpoint> run(@Nullable Endpoint claim, Duration patience, Waiter waiter) {
        Poll poll = new Poll();
        try {
            Set<NodeId> roster = waiter.await(loop.start(connection::roster));
            long deadline = System.nanoTime() + TimeUnit.NANOSECONDS.convert(patience);
            while (true) {
                Set<NodeId> nodes = roster;
                loop.post(() -> ask(poll, claim, nodes));
                long left = deadline - System.nanoTime();
                if (waiter.completesWithin(poll.complete, Math.min(left, ASK_AGAIN_NANOS)) || left <= ASK_AGAIN_NANOS) {
                    return waiter.await(loop.call(() -> conclude(poll, claim != null)));
                }
                roster = waiter.await(loop.start(connection::roster));
            }
        } finally {
            loop.post(() -> open.remove(poll.id));
        }
    }

    private void ask(Poll poll, @Nullable Endpoint claim, Set<NodeId> roster) {
        open.put(poll.id, poll);
        silent.retainAll(roster);
        poll.awaited.clear();
        byte[] packet = new Packet.Ask(poll.id, claim).encode(connection.self());
        for (NodeId node : othersOn(roster)) {
            if (!poll.answered.contains(node)) {
                connection.send(node, packet, proven -> poll.strikeOff(node));
                if (!silent.contains(node)) {
                    poll.awaited.add(node);
                }
            }
        }
        if (poll.awaited.isEmpty()) {
            poll.complete.complete(true);
        }
    }

    /** A broker may still list a connection that its factory has given up and replaced. */
    private Collection<NodeId> othersOn(Set<NodeId> roster) {
        Map<Long, NodeId> latest = new HashMap<>();
        roster.forEach(node -> latest.merge(node.instance(), node, (a, b) -> a.epoch() > b.epoch() ? a : b));
        latest.remove(connection.self().instance());
        return latest.values();
    }

    private List<Endpoint> conclude(Poll poll, boolean markSilent) {
        if (markSilent) {
            silent.addAll(poll.awaited);
        }
        return List.copyOf(poll.endpoints.values());
    }

    void onAnswer(NodeId from, Packet.Answer answer) {
        silent.remove(from);
        Poll poll = open.get(answer.id());
        if (poll == null) {
            return;
        }
        if (poll.endpoints.size() < MAX_ENDPOINTS) {
            answer.endpoints().forEach(endpoint -> poll.endpoints.put(endpoint.id(), endpoint));
        }
        if (answer.last()) {
            poll.strikeOff(from);
        }
    }

    void onLeft(NodeId node) {
        open.values().forEach(poll -> poll.strikeOff(node));
    }
}
