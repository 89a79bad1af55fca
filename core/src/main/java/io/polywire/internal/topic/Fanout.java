package io.polywire.internal.topic;

import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.TopicLink;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One publisher's history, and every subscriber and transport that it feeds. Guarded by the publisher's lock. */
final class Fanout<M> {
    private static final int MESSAGES_PER_POLL = 512;

    private final InterfaceSpec spec;
    private final History<M> history;
    private final List<Outlet<M>> outlets = new ArrayList<>(2);
    /** Those of the outlets that broadcast. The others cost a message nothing. */
    private final List<Outlet<M>> broadcasting = new ArrayList<>(0);

    private final List<Cursor<M>> cursors = new ArrayList<>(2);
    private final IdentityHashMap<TopicLink, Outlet<M>> links = new IdentityHashMap<>(2);

    Fanout(InterfaceSpec spec) {
        this.spec = spec;
        this.history = new History<>(spec.qos());
    }

    void addOutlet(Outlet<M> outlet) {
        outlets.add(outlet);
    }

    void startBroadcast(Outlet<M> outlet, PublisherBinding binding) {
        outlet.broadcastFrom(history.startFor(spec.qos()), binding);
        broadcasting.add(outlet);
        pumpOutlets();
    }

    void removeOutlet(Route route) {
        outlets.removeIf(outlet -> outlet.route == route);
        broadcasting.retainAll(outlets);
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
                .filter(codec -> seen.add(codec.encoding()))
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
        spec.ledger().on(null).count();
        pumpOutlets();
        boolean needed = false;
        for (int i = 0; i < cursors.size(); i++) {
            Cursor<M> cursor = cursors.get(i);
            cursor.pump(history.newest());
            needed |= cursor.done() < history.first();
        }
        if (!needed) {
            trim();
        }
    }

    /** Returns the links to poll after the message just published. Mostly there are none. */
    List<TopicLink> linksToPoll() {
        if (history.newest() % MESSAGES_PER_POLL != 0) {
            return List.of();
        }
        List<TopicLink> owing = new ArrayList<>(0);
        cursors.forEach(cursor -> cursor.owingLink().ifPresent(owing::add));
        return owing;
    }

    void pumpOutlets() {
        for (int i = 0; i < broadcasting.size(); i++) {
            Outlet<M> outlet = broadcasting.get(i);
            spec.events().dropped(outlet.route.protocol(), outlet.pump(history), "the transport cannot keep up");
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
        for (int i = 0; i < broadcasting.size(); i++) {
            done = Math.min(done, broadcasting.get(i).done());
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
        for (int i = 0; i < broadcasting.size(); i++) {
            if (broadcasting.get(i).holdsUpPublisher()) {
                return true;
            }
        }
        return false;
    }

    boolean isFlushed() {
        return cursors.stream().noneMatch(Cursor::holdsUpClose)
                && outlets.stream().noneMatch(Outlet::holdsUpPublisher);
    }

    int subscriberCount() {
        return (int) (cursors.stream().filter(Cursor::isReady).count()
                + links.keySet().stream().filter(link -> link.peer().foreign()).count());
    }

    boolean needsTick() {
        return cursors.stream().anyMatch(Cursor::needsTick) || outlets.stream().anyMatch(Outlet::isBehind);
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
        pumpOutlets();
        outlets.forEach(outlet -> outlet.checkStall(now, stallNanos));
        for (Iterator<Cursor<M>> each = cursors.iterator(); each.hasNext(); ) {
            Cursor<M> cursor = each.next();
            if (!cursor.tick(now, stallNanos)) {
                cursor.finish();
                each.remove();
            }
        }
        trim();
    }

    void askForReceipts() {
        cursors.stream().filter(Cursor::holdsUpClose).forEach(Cursor::probe);
    }

    /** Counts what could not be flushed, and lets go of everything. */
    void finish() {
        cursors.forEach(Cursor::finish);
        cursors.clear();
        links.clear();
        for (Outlet<M> outlet : outlets) {
            spec.events()
                    .dropped(
                            outlet.route.protocol(),
                            history.newest() - Math.min(outlet.done(), history.newest()),
                            "the transport had no room before the publisher closed");
        }
        outlets.clear();
        broadcasting.clear();
        history.clear();
    }
}
