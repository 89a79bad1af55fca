package io.polywire.internal.topic;

import io.polywire.ProtocolType;
import io.polywire.Qos;
import io.polywire.internal.chain.Route;
import io.polywire.internal.events.InterfaceEvents;
import io.polywire.internal.statistics.Tally;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.Payload;
import io.polywire.spi.TopicLink;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * One subscriber's queue, with its publishers' sequences. Receipts are sent after the lock is released.
 *
 * @param <S> what a message came through, which the consumer needs in order to decode it
 */
final class Inbox<S extends Inbox.Source> {
    /** What a message came through. */
    interface Source {
        Tally tally();
    }

    /** A queued message. Its feed is null if it holds no publisher's credit. */
    record Item<S>(S source, Payload payload, @Nullable Feed feed, long sequence) {}

    private record Answer(TopicLink to, Control.Receipt receipt) {
        static void send(@Nullable Answer answer) {
            if (answer != null) {
                answer.to.sendControl(answer.receipt.encode());
            }
        }
    }

    // Each publisher bounds its own share of the queue. These bound what those that are gone have left behind.
    private static final int MAX_LEFT_BEHIND = 65_536;
    private static final long MAX_BYTES_LEFT_BEHIND = 4 * Windows.BYTES;

    private final InterfaceEvents events;
    private final boolean reliable;
    private final int depth;
    private final Runnable startDraining;

    // Guarded by this.
    private final Feeds feeds;
    private final ArrayDeque<Item<S>> queue = new ArrayDeque<>(4);
    private int loose;
    private long looseBytes;
    private long progress;
    private boolean draining;
    private @Nullable Thread drainer;
    private boolean closed;

    /** The callback arranges for a thread to call {@link #next} until that returns null. */
    Inbox(Qos qos, InterfaceEvents events, Runnable startDraining) {
        this.events = events;
        this.reliable = Windows.isReliable(qos);
        this.depth = Windows.queueDepth(qos);
        this.startDraining = startDraining;
        this.feeds = new Feeds(qos);
    }

    synchronized void link(Route route, TopicLink link) {
        if (route.isOpen()) {
            feeds.add(route, link);
        }
    }

    synchronized boolean unlink(TopicLink link) {
        boolean known = feeds.remove(link);
        limitLeftBehind();
        return known;
    }

    synchronized void unlinkAll(Route route) {
        feeds.removeAll(route);
        limitLeftBehind();
    }

    private void limitLeftBehind() {
        int count = 0;
        long bytes = 0;
        int dropped = 0;
        for (int left = queue.size(); left > 0; left--) {
            Item<S> item = queue.removeLast();
            Feed feed = item.feed();
            if (feed != null && feed.links == 0) {
                if (count >= MAX_LEFT_BEHIND || bytes >= MAX_BYTES_LEFT_BEHIND) {
                    feed.release(item.sequence(), item.payload().size());
                    dropped++;
                    continue;
                }
                count++;
                bytes += item.payload().size();
            }
            queue.addFirst(item);
        }
        events.dropped(null, dropped, "its callback is too far behind publishers that are gone");
    }

    void offer(S source, ProtocolType protocol, TopicLink from, long sequence, Payload payload) {
        Answer answer = null;
        boolean start;
        synchronized (this) {
            Feed feed = feeds.of(from);
            long jumped = feed == null || closed ? -1 : feed.admit(sequence, payload.size());
            if (feed == null || jumped < 0) {
                return;
            }
            reportGap(protocol, feed, jumped);
            if (reliable) {
                queue.add(new Item<>(source, payload, feed, sequence));
            } else {
                answer = release(feed, sequence, payload);
                addLoose(source, protocol, payload);
            }
            start = claimDraining();
        }
        Answer.send(answer);
        if (start) {
            startDraining.run();
        }
    }

    /** Queues a message that belongs to no sequence. Returns false if a reliable queue has no room for it. */
    boolean offerForeign(S source, ProtocolType protocol, Payload payload) {
        boolean start;
        synchronized (this) {
            if (closed) {
                return true;
            }
            if (reliable && isLooseFull()) {
                return false;
            }
            addLoose(source, protocol, payload);
            start = claimDraining();
        }
        if (start) {
            startDraining.run();
        }
        return true;
    }

    private boolean isLooseFull() {
        return loose >= depth || looseBytes >= Windows.BYTES;
    }

    /** Messages that hold no credit share the subscriber's own depth. A best-effort queue has only such. */
    private void addLoose(S source, ProtocolType protocol, Payload payload) {
        while (isLooseFull()) {
            take();
            events.dropped(protocol, 1, "its callback is too slow for its best-effort queue");
        }
        queue.add(new Item<>(source, payload, null, 0));
        loose++;
        looseBytes += payload.size();
    }

    private @Nullable Item<S> take() {
        Item<S> item = queue.poll();
        if (item != null && item.feed() == null) {
            loose--;
            looseBytes -= item.payload().size();
        }
        return item;
    }

    private boolean claimDraining() {
        boolean start = !draining;
        draining = true;
        return start;
    }

    /** Answers a probe unless it is closed, and returns whether the link is known. */
    boolean onProbe(ProtocolType protocol, TopicLink from, Control.Probe probe) {
        Answer answer;
        synchronized (this) {
            Feed feed = feeds.of(from);
            if (feed == null || closed) {
                return feed != null;
            }
            feed.replyTo = from;
            reportGap(protocol, feed, feed.onProbe(probe));
            answer = new Answer(from, feed.receipt(probe, progress));
        }
        Answer.send(answer);
        return true;
    }

    private void reportGap(ProtocolType protocol, Feed feed, long count) {
        if (count > 0) {
            events.dropped(
                    protocol,
                    count,
                    "they were skipped by, or lost on the way from, " + InterfaceEvents.describe(feed.publisher));
        }
    }

    /** Finishes the item before, and returns the next one; null ends the draining. */
    @Nullable
    Item<S> next(@Nullable Item<S> finished) {
        Answer answer = null;
        Item<S> item;
        synchronized (this) {
            if (finished != null) {
                progress++;
                Feed feed = finished.feed();
                answer = feed == null ? null : release(feed, finished.sequence(), finished.payload());
            }
            item = take();
            if (item != null) {
                item.source().tally().count();
            }
            draining = item != null;
            drainer = draining ? Thread.currentThread() : null;
            if (closed && !draining) {
                notifyAll();
            }
        }
        Answer.send(answer);
        return item;
    }

    private @Nullable Answer release(Feed feed, long sequence, Payload payload) {
        TopicLink to = feed.replyTo;
        return feed.release(sequence, payload.size()) && to != null
                ? new Answer(to, feed.receipt(null, progress))
                : null;
    }

    synchronized int size() {
        return queue.size();
    }

    synchronized void close() {
        closed = true;
    }

    /** Lets the callback work through the queue until the deadline, unless it is the caller, and drops the rest. */
    synchronized void drain(long deadline) {
        if (drainer != Thread.currentThread()) {
            Deadlines.await(this, deadline, () -> !draining);
        }
        events.dropped(null, queue.size(), "it closed before its callback had taken them");
        queue.clear();
    }
}
