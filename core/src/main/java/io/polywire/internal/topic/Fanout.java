package io.polywire.internal.topic;

import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.statistics.Tally;
import io.polywire.spi.Payload;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.TopicLink;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One publisher's history, and every subscriber and transport that it feeds. Guarded by the publisher's lock. */
final class Fanout<M> {
    private static final int MESSAGES_PER_POLL = 512;

    /** For a larger array, one copy to keep and to send costs less than one for each. */
    private static final int LARGEST_LENT = 256;

    private final InterfaceSpec spec;
    private final PayloadCodec<M> codec;
    private final Tally published;
    private final History<M> history;
    private final List<Outlet<M>> outlets = new ArrayList<>(2);
    private final List<Broadcast<M>> broadcasts = new ArrayList<>(0);
    private final List<Cursor<M>> cursors = new ArrayList<>(2);
    private final IdentityHashMap<TopicLink, Outlet<M>> links = new IdentityHashMap<>(2);

    /** How many more messages may take the shortcut. */
    private long shortcuts;

    Fanout(InterfaceSpec spec, PayloadCodec<M> codec) {
        this.spec = spec;
        this.codec = codec;
        this.published = spec.ledger().on(null);
        this.history = new History<>(spec.qos(), codec);
    }

    void addOutlet(Outlet<M> outlet) {
        outlets.add(outlet);
    }

    void startBroadcast(Outlet<M> outlet, PublisherBinding binding) {
        broadcasts.add(new Broadcast<>(outlet, binding, history.startFor(spec.qos())));
        pumpBroadcasts();
    }

    void removeOutlet(Route route) {
        outlets.removeIf(outlet -> outlet.route == route);
        broadcasts.removeIf(broadcast -> broadcast.outlet.route == route);
        links.keySet().stream()
                .filter(link -> Objects.requireNonNull(links.get(link)).route == route)
                .toList()
                .forEach(link -> removeLink(link, false));
    }

    /** Returns one codec for each encoding in use. */
    List<PayloadCodec<M>> codecs() {
        Set<String> seen = new HashSet<>();
        return outlets.stream()
                .map(outlet -> outlet.codec)
                .filter(used -> seen.add(used.encoding()))
                .toList();
    }

    void addLink(Outlet<M> outlet, TopicLink link) {
        links.put(link, outlet);
        if (link.peer().foreign()) {
            return;
        }
        Cursor<M> cursor = cursorOf(link);
        if (cursor == null) {
            cursor = new Cursor<>(link.peer(), spec.qos(), history, spec.events());
            cursors.add(cursor);
        }
        cursor.addLink(outlet, link);
    }

    /** Returns whether the link was in use. */
    boolean removeLink(TopicLink link, boolean departed) {
        if (links.remove(link) == null) {
            return false;
        }
        Cursor<M> cursor = cursorOf(link);
        if (cursor != null) {
            cursor.removeLink(link);
            // A subscriber may leave one transport and stay on another.
            if (departed && !cursor.hasLink()) {
                cursors.remove(cursor);
                trim();
            }
        }
        return true;
    }

    private @Nullable Cursor<M> cursorOf(TopicLink link) {
        String id = link.peer().id();
        for (Cursor<M> cursor : cursors) {
            if (cursor.subscriber.id().equals(id)) {
                return cursor;
            }
        }
        return null;
    }

    void onControl(TopicLink from, Control control) {
        Cursor<M> cursor = links.containsKey(from) ? cursorOf(from) : null;
        if (cursor != null && control instanceof Control.Receipt receipt) {
            cursor.onReceipt(from, receipt);
            trim();
        } else if (control instanceof Control.Decline) {
            removeLink(from, true);
        }
    }

    void publish(Message<M> message) {
        history.add(message);
        published.count();
        pumpBroadcasts();
        for (int i = 0; i < cursors.size(); i++) {
            cursors.get(i).pump(history.newest());
        }
        trim();
        shortcuts = codec.lends() && broadcasts.isEmpty() && !cursors.isEmpty() ? countShortcuts() : 0;
    }

    /** The message after which links are polled, and one that would fill a queue, go the long way. */
    private long countShortcuts() {
        long count = MESSAGES_PER_POLL - 1 - history.newest() % MESSAGES_PER_POLL;
        for (int i = 0; i < cursors.size(); i++) {
            count = Math.min(count, cursors.get(i).roomToBorrow(codec, LARGEST_LENT) - 1);
        }
        return count;
    }

    /**
     * Publishes a small array without a copy of its own and without a look at queues or timers, if the last message has
     * shown that neither is needed. Returns whether it did.
     */
    boolean takeShortcut(M value) {
        if (shortcuts <= 0 || !(value instanceof byte[] bytes) || bytes.length > LARGEST_LENT) {
            return false;
        }
        Payload payload = codec.lend(value);
        shortcuts--;
        history.addCopy(bytes);
        published.count();
        for (int i = 0; i < cursors.size(); i++) {
            cursors.get(i).lend(history.newest(), payload);
        }
        return true;
    }

    /** Call this before any change but a new message. */
    void closeShortcut() {
        shortcuts = 0;
    }

    /** Returns the links to poll after the message just published. Mostly there are none. */
    List<TopicLink> linksToPoll() {
        return history.newest() % MESSAGES_PER_POLL == 0 ? owingLinks(cursor -> true) : List.of();
    }

    /** Returns those of them whose subscribers would hold the publisher up before its next poll. */
    List<TopicLink> nearlyFull() {
        return owingLinks(cursor -> cursor.holdsUpPublisherWithin(MESSAGES_PER_POLL));
    }

    private List<TopicLink> owingLinks(Predicate<Cursor<M>> chosen) {
        List<TopicLink> owing = new ArrayList<>(0);
        for (Cursor<M> cursor : cursors) {
            if (chosen.test(cursor)) {
                cursor.owingLink(MESSAGES_PER_POLL).ifPresent(owing::add);
            }
        }
        return owing;
    }

    void pumpBroadcasts() {
        for (int i = 0; i < broadcasts.size(); i++) {
            Broadcast<M> broadcast = broadcasts.get(i);
            spec.events()
                    .dropped(
                            broadcast.outlet.route.protocol(), broadcast.pump(history), "the transport cannot keep up");
        }
    }

    /** Returns how many of the messages that are kept some subscriber or transport still needs. */
    long backlog() {
        return history.newest() - Math.max(Math.min(done(), history.newest()), history.first() - 1);
    }

    private void trim() {
        history.trim(done());
    }

    private long done() {
        long done = Long.MAX_VALUE;
        for (int i = 0; i < broadcasts.size(); i++) {
            done = Math.min(done, broadcasts.get(i).done());
        }
        for (int i = 0; i < cursors.size(); i++) {
            done = Math.min(done, cursors.get(i).done());
        }
        return done;
    }

    /** Returns whether a reliable subscriber's queue, or a transport's, has no room for another message. */
    boolean isFull() {
        for (int i = 0; i < cursors.size(); i++) {
            if (cursors.get(i).holdsUpPublisher()) {
                return true;
            }
        }
        for (int i = 0; i < broadcasts.size(); i++) {
            if (broadcasts.get(i).holdsUpPublisher()) {
                return true;
            }
        }
        return false;
    }

    boolean isFlushed() {
        return cursors.stream().noneMatch(Cursor::holdsUpClose)
                && broadcasts.stream().noneMatch(Broadcast::holdsUpPublisher);
    }

    int subscriberCount() {
        return (int) (cursors.stream().filter(Cursor::isReady).count()
                + links.keySet().stream().filter(link -> link.peer().foreign()).count());
    }

    boolean needsTick() {
        return cursors.stream().anyMatch(Cursor::needsTick)
                || broadcasts.stream().anyMatch(Broadcast::isBehind);
    }

    void challenge() {
        cursors.forEach(Cursor::challenge);
    }

    /** Returns whether enough subscribers, or else all, have answered the last challenge. */
    boolean hasAnswers(int enough) {
        long owing = cursors.stream().filter(Cursor::owesAnswer).count();
        return owing == 0 || subscriberCount() - owing >= enough;
    }

    void tick(long stallNanos, boolean late) {
        long now = System.nanoTime();
        if (late) {
            cursors.forEach(cursor -> cursor.forgive(now));
        }
        pumpBroadcasts();
        broadcasts.forEach(broadcast -> broadcast.checkStall(now, stallNanos));
        for (Iterator<Cursor<M>> each = cursors.iterator(); each.hasNext(); ) {
            Cursor<M> cursor = each.next();
            if (!cursor.tick(now, stallNanos)) {
                cursor.finish();
                each.remove();
            }
        }
        trim();
        if (!needsTick()) {
            history.shrink();
        }
    }

    void askForReceipts() {
        cursors.stream().filter(Cursor::holdsUpClose).forEach(Cursor::probe);
    }

    /** Counts what could not be flushed, and lets go of everything. */
    void finish() {
        cursors.forEach(Cursor::finish);
        cursors.clear();
        links.clear();
        for (Broadcast<M> broadcast : broadcasts) {
            spec.events()
                    .dropped(
                            broadcast.outlet.route.protocol(),
                            history.newest() - broadcast.done(),
                            "the transport had no room before the publisher closed");
        }
        outlets.clear();
        broadcasts.clear();
        history.clear();
    }
}
