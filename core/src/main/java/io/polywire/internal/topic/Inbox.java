package io.polywire.internal.topic;

import io.polywire.ProtocolType;
import io.polywire.Qos;
import io.polywire.internal.chain.Route;
import io.polywire.internal.events.InterfaceEvents;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.Payload;
import io.polywire.spi.TopicLink;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One subscriber's queue, with its publishers' sequences. Receipts are sent after the lock is released.
 *
 * <p>The consumer works through a run of messages without the lock, and only notes how far it is. Whoever needs to know
 * reads that note under the lock, so a slow callback is seen to progress message by message.
 *
 * @param <S> what a message came through, which the consumer needs in order to decode it
 */
final class Inbox<S> {
    private record Answer(TopicLink to, Control.Receipt receipt) {
        static void send(@Nullable Answer answer) {
            if (answer != null) {
                answer.to.sendControl(answer.receipt.encode());
            }
        }
    }

    private final InterfaceEvents events;
    private final boolean reliable;
    private final Runnable startDraining;

    // Guarded by this.
    private final Feeds feeds;
    private final RunQueue<S> queue;
    private @Nullable Run<S> inHand;
    private long progress;
    private boolean draining;
    private @Nullable Thread drainer;
    private volatile boolean closed;

    /** The index, in the run in hand, of the message that the consumer has. Only the consumer writes it. */
    private final AtomicInteger current = new AtomicInteger();

    /** The callback arranges for a thread to call {@link #consume}. */
    Inbox(Qos qos, InterfaceEvents events, Runnable startDraining) {
        this.events = events;
        this.reliable = Windows.isReliable(qos);
        this.queue = new RunQueue<>(Windows.queueDepth(qos));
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
        events.dropped(null, queue.limitLeftBehind(), "its callback is too far behind publishers that are gone");
    }

    /** Queues those of some consecutive messages that are next in their publisher's sequence. */
    void offer(S source, ProtocolType protocol, TopicLink from, long firstSequence, Payload... payloads) {
        Answer answer = null;
        boolean start;
        synchronized (this) {
            Feed feed = feeds.of(from);
            if (feed == null || closed) {
                return;
            }
            if (reliable) {
                addInSequence(source, feed, firstSequence, payloads);
            } else {
                answer = addBestEffort(source, protocol, feed, firstSequence, payloads) ? receipt(feed) : null;
            }
            start = claimDraining();
        }
        Answer.send(answer);
        if (start) {
            startDraining.run();
        }
    }

    /** Those that are admitted lie together: after the repeats, and before the first that has no room. */
    private void addInSequence(S source, Feed feed, long firstSequence, Payload[] payloads) {
        int end = 0;
        int count = 0;
        for (int i = 0; i < payloads.length; i++) {
            if (feed.admit(firstSequence + i, payloads[i].size()) >= 0) {
                end = i + 1;
                count++;
            }
        }
        if (count > 0) {
            Payload[] admitted = count == payloads.length ? payloads : Arrays.copyOfRange(payloads, end - count, end);
            queue.add(new Run<>(source, feed, firstSequence + end - count, admitted));
        }
    }

    /** Returns whether a receipt is due. */
    private boolean addBestEffort(S source, ProtocolType protocol, Feed feed, long firstSequence, Payload[] payloads) {
        boolean due = false;
        for (int i = 0; i < payloads.length; i++) {
            long jumped = feed.admit(firstSequence + i, payloads[i].size());
            if (jumped >= 0) {
                reportGap(protocol, feed, jumped);
                due |= feed.release(firstSequence + i, payloads[i].size());
                addLoose(source, protocol, payloads[i]);
            }
        }
        return due;
    }

    /** Queues a message that belongs to no sequence. Returns false if a reliable queue has no room for it. */
    boolean offerForeign(S source, ProtocolType protocol, Payload payload) {
        boolean start;
        synchronized (this) {
            if (closed) {
                return true;
            }
            if (reliable && queue.isFullOfLoose()) {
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

    private void addLoose(S source, ProtocolType protocol, Payload payload) {
        while (queue.isFullOfLoose()) {
            queue.poll();
            events.dropped(protocol, 1, "its callback is too slow for its best-effort queue");
        }
        queue.add(new Run<>(source, null, 0, payload));
    }

    private boolean claimDraining() {
        boolean start = !draining && queue.size() > 0;
        draining |= start;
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
            if (inHand != null && inHand.feed == feed) {
                inHand.releaseBefore(current.get());
            }
            reportGap(protocol, feed, feed.onProbe(probe));
            answer = new Answer(from, feed.receipt(probe, progress()));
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

    /** Hands over messages until there are none, and returns how many those were. */
    long consume(BiConsumer<S, Payload> consumer) {
        long count = 0;
        for (Run<S> run = next(); run != null; run = next()) {
            int index = current.getPlain();
            consumer.accept(run.source, run.payload(index));
            count++;
            // Once it is closed, each message is taken under the lock, since the rest may be dropped at any time.
            while (!closed && ++index < run.end) {
                current.setRelease(index);
                consumer.accept(run.source, run.payload(index));
                count++;
            }
        }
        return count;
    }

    /** Finishes the current message, and returns the run with the next one; null ends the draining. */
    private @Nullable Run<S> next() {
        Answer answer = null;
        Run<S> run;
        synchronized (this) {
            run = inHand;
            int index = current.getPlain() + 1;
            if (run != null && run.releaseBefore(index) && run.feed != null) {
                answer = receipt(run.feed);
            }
            if (run == null || index >= run.end) {
                progress += run == null ? 0 : index;
                run = queue.poll();
                index = 0;
            }
            inHand = run;
            current.setPlain(index);
            draining = run != null;
            drainer = draining ? Thread.currentThread() : null;
            if (closed && !draining) {
                notifyAll();
            }
        }
        Answer.send(answer);
        return run;
    }

    private @Nullable Answer receipt(Feed feed) {
        TopicLink to = feed.replyTo;
        return to == null ? null : new Answer(to, feed.receipt(null, progress()));
    }

    /** Returns a number that grows as the consumer finishes messages. */
    private long progress() {
        return progress + current.get();
    }

    /** Returns how many messages wait. */
    synchronized int size() {
        return queue.size() + (inHand == null ? 0 : inHand.end - current.get() - 1);
    }

    synchronized void close() {
        closed = true;
    }

    /** Lets the callback work through the queue until the deadline, unless it is the caller, and drops the rest. */
    synchronized void drain(long deadline) {
        if (drainer != Thread.currentThread()) {
            Deadlines.await(this, deadline, () -> !draining);
        }
        events.dropped(null, size(), "it closed before its callback had taken them");
        queue.clear();
        if (inHand != null) {
            inHand.end = current.get() + 1;
        }
    }
}
