package io.polywire.internal.topic;

import io.polywire.Qos;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.events.InterfaceEvents;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.TopicLink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How far one subscriber has got through a publisher's messages, and the link that feeds it. It outlives its links for
 * a while, so that a subscriber that returns gets what it missed. Guarded by the publisher's lock.
 */
final class Cursor<M> {
    private static final long REMEMBERED_NANOS = TimeUnit.SECONDS.toNanos(10);

    private record Way<M>(Outlet<M> outlet, TopicLink link) {}

    final Endpoint subscriber;
    private final History<M> history;
    private final InterfaceEvents events;
    private final boolean reliable;
    private final int window;
    private final BytesInFlight inFlight = new BytesInFlight();
    private final Prober prober = new Prober();
    private final List<Way<M>> ways = new ArrayList<>(2);
    private @Nullable Way<M> way;
    private @Nullable Route lastUsed;

    // consumed <= received <= sent. Unsent messages up to givenUp have been counted as dropped.
    private long sent;
    private long received;
    private long consumed;
    private long givenUp;
    private boolean confirmed;
    private boolean challenged;
    private boolean stuck;
    private long progress;
    private boolean exhausted;
    private long progressAt;
    private long absentSince;

    Cursor(Endpoint subscriber, Qos offered, History<M> history, InterfaceEvents events) {
        this.subscriber = subscriber;
        this.history = history;
        this.events = events;
        this.reliable = Windows.isReliable(subscriber.qos());
        this.window = Windows.between(offered, subscriber.qos());
        skipTo(history.startFor(subscriber.qos()) - 1);
    }

    void addLink(Outlet<M> outlet, TopicLink link) {
        ways.add(new Way<>(outlet, link));
        chooseWay();
    }

    @SuppressWarnings("ReferenceEquality") // Links are compared by identity.
    void removeLink(TopicLink link) {
        ways.removeIf(candidate -> candidate.link() == link);
        chooseWay();
    }

    boolean hasLink() {
        return way != null;
    }

    private void chooseWay() {
        Way<M> best = ways.stream()
                .min(Comparator.comparingInt(
                        candidate -> candidate.outlet().route.rank()))
                .orElse(null);
        if (best == null) {
            way = null;
            confirmed = false;
            absentSince = System.nanoTime();
            rewind();
        } else if (!best.equals(way)) {
            take(best);
        }
    }

    private void take(Way<M> next) {
        way = next;
        prober.settle();
        rewind();
        probe();
        pump(0);
    }

    /** Goes back to the last message that is known to have arrived. Best-effort repeats nothing. */
    private void rewind() {
        prober.nextRound();
        if (reliable && sent > received) {
            sent = received;
            inFlight.clear();
        }
    }

    /** Asks for a fresh sign of life, since word that the subscriber has closed may still be on its way. */
    void challenge() {
        if (!challenged) {
            challenged = true;
            prober.nextRound();
            probe();
        }
    }

    boolean owesAnswer() {
        return challenged && way != null;
    }

    /** Starts the stall timeout anew, because this process itself was held up and has receipts to read. */
    void forgive(long now) {
        progressAt = now;
    }

    private void skipTo(long sequence) {
        sent = sequence;
        received = sequence;
        consumed = sequence;
        givenUp = Math.max(givenUp, sequence);
        inFlight.clear();
    }

    /**
     * Sends what the subscriber has room for.
     *
     * @param fresh the message that was published just now, which a broadcast may have carried already; otherwise 0
     */
    void pump(long fresh) {
        giveUpThrough(history.first() - 1, null);
        Way<M> current = way;
        if (current == null) {
            return;
        }
        while (sent < history.newest() && hasCredit()) {
            Payload payload =
                    sent + 1 < history.first() ? null : history.get(sent + 1).in(current.outlet().codec);
            if (payload != null && payload.size() <= subscriber.maxMessageSize()) {
                sent++;
                inFlight.add(sent, payload.size());
                if (sent != fresh || current.outlet().broadcast != fresh) {
                    current.link().send(sent, payload);
                    current.outlet().route.tally().count();
                }
                noteUse(current.outlet().route);
            } else if (!skipGap(payload)) {
                break;
            }
        }
        boolean wasExhausted = exhausted;
        exhausted = sent < history.newest() || !hasCredit();
        if (exhausted && !wasExhausted) {
            progressAt = System.nanoTime();
            probe();
        }
    }

    /** Returns how many more messages of this codec, and up to this size, may be handed to {@link #lend}. */
    long roomToBorrow(PayloadCodec<M> codec, int size) {
        boolean able = way != null
                && way.link().borrows()
                && way.outlet().codec.equals(codec)
                && way.outlet().route == lastUsed
                && size <= subscriber.maxMessageSize();
        return able && !exhausted ? Math.min(credit(), inFlight.room() / size) : 0;
    }

    /** Sends the message that was published just now. */
    void lend(long sequence, Payload payload) {
        Way<M> current = way;
        if (current != null && sent + 1 == sequence) {
            sent = sequence;
            inFlight.add(sequence, payload.size());
            current.link().send(sequence, payload);
            current.outlet().route.tally().count();
        }
    }

    private void noteUse(Route route) {
        if (route != lastUsed) {
            if (lastUsed != null && route.rank() > lastUsed.rank()) {
                lastUsed.tally().failover();
            }
            lastUsed = route;
        }
    }

    /** A gap is announced only once all before it is consumed, so that it cannot hide a message lost on the link. */
    private boolean skipGap(@Nullable Payload unfit) {
        giveUpThrough(
                sent + 1,
                unfit == null
                        ? "it cannot be encoded for the transport of "
                        : "it has " + unfit.size() + " bytes, over the max_message_size of "
                                + subscriber.maxMessageSize() + " of ");
        if (consumed < sent) {
            return false;
        }
        // Not as far as givenUp: after a rewind, messages that are still there can lie before it.
        skipTo(Math.max(sent + 1, history.first() - 1));
        probe();
        return true;
    }

    private void giveUpThrough(long sequence, @Nullable String cause) {
        long count = sequence - Math.max(sent, givenUp);
        if (count > 0) {
            givenUp = sequence;
            String who = InterfaceEvents.describe(subscriber);
            String reason = cause != null
                    ? cause + who
                    : who
                            + (way == null
                                    ? " is out of reach"
                                    : stuck ? " is stuck, and is skipped until it recovers" : " is too slow");
            events.dropped(way == null ? null : way.outlet().route.protocol(), count, reason);
        }
    }

    private long credit() {
        return window - (sent - consumed);
    }

    private boolean hasCredit() {
        return credit() > 0 && inFlight.room() > 0;
    }

    @SuppressWarnings("ReferenceEquality") // Links are compared by identity.
    void onReceipt(TopicLink from, Control.Receipt receipt) {
        boolean suspect = prober.suspectsLink(System.nanoTime());
        long arrived = Math.min(receipt.received(), history.newest());
        received = Math.max(received, arrived);
        sent = Math.max(sent, received);
        if (receipt.consumed() > consumed || receipt.progress() != progress) {
            progress = receipt.progress();
            progressAt = System.nanoTime();
        }
        consumed = Math.max(consumed, Math.min(receipt.consumed(), received));
        inFlight.acknowledge(consumed);
        if (consumed == sent) {
            inFlight.clear();
            stuck = false;
            exhausted = false;
        }
        confirmed = true;
        challenged &= receipt.round() != prober.round();
        prober.settle();
        if (suspect && way != null && way.link() != from) {
            ways.stream().filter(other -> other.link() == from).findFirst().ifPresent(this::take);
        } else if (receipt.missing() && receipt.round() == prober.round() && reliable) {
            rewind();
        }
        pump(0);
    }

    void probe() {
        if (way == null) {
            return;
        }
        long now = System.nanoTime();
        byte[] probe = new Control.Probe(prober.round(), received + 1, sent).encode();
        (prober.suspectsLink(now) ? ways : List.of(way))
                .forEach(each -> each.link().sendControl(probe));
        prober.probed(now);
    }

    /** Probes a subscriber that owes a receipt, and skips one that is stuck. Returns false once it can be forgotten. */
    boolean tick(long now, long stallNanos) {
        if (way == null) {
            return now - absentSince < REMEMBERED_NANOS;
        }
        stuck |= exhausted && now - progressAt > stallNanos;
        if (needsTick() && prober.isDue(now, stuck)) {
            probe();
        }
        return true;
    }

    /** Counts what was never confirmed as dropped, and tells the subscriber so that it can count it too. */
    void finish() {
        giveUpThrough(history.newest(), null);
        events.dropped(
                null,
                sent - received,
                InterfaceEvents.describe(subscriber) + " did not confirm them in time, so they may not have arrived");
        if (way != null && received < history.newest()) {
            way.link().sendControl(new Control.Probe(prober.round(), history.newest() + 1, history.newest()).encode());
        }
    }

    /**
     * Returns the link on which a receipt is due that nobody has asked for, if there is one. A queue that could fill
     * between two polls is left to its link's own reader.
     */
    Optional<TopicLink> owingLink(int messagesPerPoll) {
        return way != null && !exhausted && window / 2 > messagesPerPoll && sent - consumed >= window / 2
                ? Optional.of(way.link())
                : Optional.empty();
    }

    boolean needsTick() {
        return !confirmed || challenged || consumed < history.newest();
    }

    boolean isReady() {
        return confirmed && way != null;
    }

    boolean holdsUpPublisher() {
        return reliable && exhausted && way != null && !stuck;
    }

    boolean holdsUpPublisherWithin(int messages) {
        return reliable && credit() <= messages;
    }

    boolean holdsUpClose() {
        return received < history.newest() && way != null && !stuck;
    }

    /** Returns the last message that this subscriber no longer needs. */
    long done() {
        return reliable ? consumed : sent;
    }
}
