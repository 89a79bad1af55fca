package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.ZenohSession.Watch;
import io.polywire.zenoh.internal.session.ZenohSession.Watcher;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkMessage.Interest;
import io.polywire.zenoh.internal.wire.WireKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The neighbours, what they have declared, and the watches on that. A peer tells everything unasked; a router tells
 * only what matches an interest, so each watch is also an interest. Thread-safe.
 */
final class RemoteDeclarations {
    /** Names one declaration. */
    private record Slot(Face face, Kind kind, int id) {}

    private final AtomicInteger nextInterest = new AtomicInteger(Face.INITIAL_INTEREST + 1);

    // Written under this.
    private final List<Face> faces = new CopyOnWriteArrayList<>();

    // Guarded by this.
    private final Map<Slot, Entity> entities = new LinkedHashMap<>();
    private final Map<EntityWatch, List<Interest>> watches = new LinkedHashMap<>();

    List<Face> faces() {
        return faces;
    }

    /** Makes an interest. A router refuses an id that was used before. */
    Interest newInterest(Entity.Filter filter, boolean future) {
        WireKey key = WireKey.of(filter.key().toString());
        return new Interest(nextInterest.getAndIncrement(), true, future, Set.of(filter.kind()), key, false);
    }

    Watch watch(List<Entity.Filter> filters, Watcher watcher) {
        var watch = new EntityWatch(filters, watcher);
        List<Interest> interests =
                filters.stream().map(filter -> newInterest(filter, true)).toList();
        synchronized (this) {
            watches.put(watch, interests);
            entities.values().stream().filter(watch::covers).forEach(watch::add);
            faces.forEach(face -> ask(face, interests));
        }
        watch.tell();
        return new Watch() {
            @Override
            public List<Entity> current() {
                return watch.current();
            }

            @Override
            public void close() {
                unwatch(watch);
            }
        };
    }

    private synchronized void unwatch(EntityWatch watch) {
        List<Interest> interests = watches.remove(watch);
        if (interests == null) {
            return;
        }
        watch.close();
        List<Interest> ends =
                interests.stream().map(interest -> Interest.end(interest.id())).toList();
        faces.forEach(face -> ask(face, ends));
        // A router need not report the end of what nobody asks for any more, so it would stay for ever.
        List<Entity> orphans = watch.current().stream()
                .filter(entity -> entity.via() instanceof Face face && face.tellsOnlyOnInterest())
                .filter(entity -> watchesOf(entity).isEmpty())
                .toList();
        if (!orphans.isEmpty()) {
            entities.keySet().stream()
                    .filter(slot -> orphans.contains(entities.get(slot)))
                    .toList()
                    .forEach(this::forget);
        }
    }

    /**
     * Forgets what routers have told of exactly this key, and has them tell it anew. Watchers hear of it with the next
     * change. While a client has a queryable, a router does not tell it that the last other one on that key has gone,
     * and it does not make up for that later.
     */
    synchronized void askAgain(Entity.Filter filter) {
        List<Slot> doubtful = entities.entrySet().stream()
                .filter(entry -> entry.getKey().face().tellsOnlyOnInterest())
                .filter(entry -> entry.getValue().kind() == filter.kind()
                        && entry.getValue().key().equals(filter.key()))
                .map(Map.Entry::getKey)
                .toList();
        for (Slot slot : doubtful) {
            withdraw(slot);
            Interest interest = newInterest(filter, true);
            ask(slot.face(), List.of(interest, Interest.end(interest.id())));
        }
    }

    private static void ask(Face face, List<Interest> interests) {
        if (face.routes()) {
            face.send(Lane.CONTROL, interests.toArray(Interest[]::new));
        }
    }

    synchronized void attach(Face face) {
        faces.add(face);
        watches.values().forEach(interests -> ask(face, interests));
    }

    void detach(Face face, String reason) {
        var changed = new ArrayList<EntityWatch>();
        synchronized (this) {
            faces.remove(face);
            entities.keySet().stream()
                    .filter(slot -> slot.face().equals(face))
                    .toList()
                    .forEach(this::forget);
            for (EntityWatch watch : watches.keySet()) {
                if (watch.removeAllOf(face, reason)) {
                    changed.add(watch);
                }
            }
        }
        changed.forEach(EntityWatch::tell);
    }

    /** Takes a declaration. A router repeats one for each interest that it matches, and to change it. */
    void add(Face face, int id, Entity entity) throws MalformedException {
        var slot = new Slot(face, entity.kind(), id);
        var changed = new ArrayList<EntityWatch>();
        synchronized (this) {
            if (entity.equals(entities.get(slot))) {
                return;
            }
            changed.addAll(withdraw(slot));
            List<EntityWatch> interested = watchesOf(entity);
            if (!interested.isEmpty() || !face.tellsOnlyOnInterest()) {
                face.allowance().take(entity.key().toString());
                entities.put(slot, entity);

                interested.forEach(watch -> watch.add(entity));
                changed.addAll(interested);
            }
        }
        changed.forEach(EntityWatch::tell);
    }

    /** @param key the key, if the undeclaration has one */
    void remove(Face face, Kind kind, int id, @Nullable KeyExpr key) {
        var slot = new Slot(face, kind, id);
        List<EntityWatch> changed;
        synchronized (this) {
            // A router undeclares a token that it never told of by key, with an id that may be another token's.
            Entity known = entities.get(slot);
            if (known == null || (key != null && id == 0 && !key.equals(known.key()))) {
                return;
            }
            changed = withdraw(slot);
        }
        changed.forEach(EntityWatch::tell);
    }

    private List<EntityWatch> withdraw(Slot slot) {
        Entity entity = forget(slot);
        if (entity == null) {
            return List.of();
        }
        List<EntityWatch> interested = watchesOf(entity);
        interested.forEach(watch -> watch.remove(entity));
        return interested;
    }

    private @Nullable Entity forget(Slot slot) {
        Entity entity = entities.remove(slot);
        if (entity != null) {
            slot.face().allowance().giveBack(entity.key().toString());
        }
        return entity;
    }

    private List<EntityWatch> watchesOf(Entity entity) {
        return watches.keySet().stream().filter(watch -> watch.covers(entity)).toList();
    }
}
