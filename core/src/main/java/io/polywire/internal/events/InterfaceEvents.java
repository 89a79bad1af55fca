package io.polywire.internal.events;

import io.polywire.InterfaceEvent;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.internal.statistics.Ledger;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Scheduler;
import io.polywire.spi.support.Escaping;
import java.time.Duration;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The events of one interface. What can happen per message is summed up, so that a flood makes two events a second. */
public final class InterfaceEvents {
    private static final Duration QUIET_PERIOD = Duration.ofMillis(500);
    private static final int MAX_LOST_PEERS = 256;

    private final EventBus bus;
    private final Scheduler scheduler;
    private final Ledger ledger;
    private final InterfaceType type;
    private final String name;
    private final AtomicLong dropped = new AtomicLong();

    // Guarded by this.
    private final Map<InterfaceEvent.Kind, Tally> tallies = new EnumMap<>(InterfaceEvent.Kind.class);
    private final Set<String> lostPeers = new LinkedHashSet<>();

    /** What has happened since the last event of a kind. It exists during that event's quiet period. */
    private static final class Tally {
        long count;
        String detail = "";

        @Nullable
        ProtocolType protocol;
    }

    public InterfaceEvents(EventBus bus, Scheduler scheduler, Ledger ledger, InterfaceType type, String name) {
        this.bus = bus;
        this.scheduler = scheduler;
        this.ledger = ledger;
        this.type = type;
        this.name = name;
    }

    /** Names an interface in a sentence, such as "action server /arm/move". */
    public static String describe(InterfaceType type, String name) {
        return type.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + name;
    }

    /** Names a peer in a sentence. */
    public static String describe(Endpoint peer) {
        String owner =
                peer.foreign() ? "foreign peer " + peer.id() : "module " + peer.module() + ", id " + peer.moduleId();
        return "the " + describe(peer.type(), peer.name()) + " (" + owner + ")";
    }

    /** Reports something that happens rarely. */
    public void emit(InterfaceEvent.Kind kind, @Nullable ProtocolType protocol, String detail) {
        emit(kind, protocol, 1, detail, null);
    }

    public void dropped(@Nullable ProtocolType protocol, long count, String reason) {
        if (count > 0) {
            dropped.addAndGet(count);
            ledger.on(protocol).dropped(count);
            tally(InterfaceEvent.Kind.MESSAGES_DROPPED, protocol, count, reason, null);
        }
    }

    public long droppedCount() {
        return dropped.get();
    }

    /** Reports a payload that did not fit. */
    public void misfit(ProtocolType protocol, String detail) {
        tally(InterfaceEvent.Kind.MISMATCH, protocol, 1, detail, null);
    }

    public void callbackFailed(Throwable failure) {
        tally(InterfaceEvent.Kind.CALLBACK_FAILED, null, 1, "its callback threw " + failure, failure);
    }

    public synchronized void peerLost(ProtocolType protocol, Endpoint peer, String reason) {
        if (lostPeers.size() >= MAX_LOST_PEERS) {
            lostPeers.remove(lostPeers.iterator().next());
        }
        lostPeers.add(key(protocol, peer));
        emit(InterfaceEvent.Kind.PEER_LOST, protocol, "lost " + describe(peer) + ": " + reason);
    }

    public synchronized void peerFound(ProtocolType protocol, Endpoint peer) {
        if (!lostPeers.isEmpty() && lostPeers.remove(key(protocol, peer))) {
            emit(InterfaceEvent.Kind.PEER_BACK, protocol, describe(peer) + " is back");
        }
    }

    /** Reports now what is still being summed up. */
    public synchronized void flush() {
        tallies.forEach(this::report);
    }

    private static String key(ProtocolType protocol, Endpoint peer) {
        return protocol + " " + describe(peer);
    }

    private synchronized void tally(
            InterfaceEvent.Kind kind,
            @Nullable ProtocolType protocol,
            long count,
            String detail,
            @Nullable Throwable cause) {
        Tally tally = tallies.get(kind);
        if (tally == null) {
            tallies.put(kind, new Tally());
            emit(kind, protocol, count, detail, cause);
            scheduler.after(QUIET_PERIOD, () -> endQuietPeriod(kind));
        } else {
            tally.count += count;
            tally.detail = detail;
            tally.protocol = protocol;
        }
    }

    private synchronized void endQuietPeriod(InterfaceEvent.Kind kind) {
        Tally tally = tallies.get(kind);
        if (tally != null && tally.count > 0) {
            report(kind, tally);
            scheduler.after(QUIET_PERIOD, () -> endQuietPeriod(kind));
        } else {
            tallies.remove(kind);
        }
    }

    private void report(InterfaceEvent.Kind kind, Tally tally) {
        if (tally.count > 0) {
            emit(kind, tally.protocol, tally.count, tally.detail, null);
            tally.count = 0;
        }
    }

    private void emit(
            InterfaceEvent.Kind kind,
            @Nullable ProtocolType protocol,
            long count,
            String detail,
            @Nullable Throwable cause) {
        String story = kind == InterfaceEvent.Kind.MESSAGES_DROPPED
                ? "dropped " + count + (count == 1 ? " message: " : " messages: ") + detail
                : detail + (count > 1 ? " (" + count + " times)" : "");
        String message = "The " + describe(type, name) + (protocol == null ? "" : " on " + protocol) + ": " + story;
        bus.emit(
                new InterfaceEvent(
                        kind,
                        Optional.of(name),
                        Optional.of(type),
                        Optional.ofNullable(protocol),
                        count,
                        Escaping.printable(message)),
                cause);
    }
}
