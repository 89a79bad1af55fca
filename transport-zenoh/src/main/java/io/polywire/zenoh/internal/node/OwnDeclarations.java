package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.node.Audience.Own;
import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Query;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohSession.Handle;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkMessage.Interest;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** This session's subscribers, queryables and tokens, and who has to hear of them. Thread-safe. */
final class OwnDeclarations {
    /** A declaration with its callback. */
    record Entry<C>(Own own, C callback) {}

    private final KeyIndex<Entry<BiConsumer<KeyExpr, Value>>> subscribers = new KeyIndex<>();
    private final KeyIndex<Entry<Consumer<Query>>> queryables = new KeyIndex<>();

    // Guarded by this.
    private final Set<Own> standing = new LinkedHashSet<>();
    private final Map<Face, Audience> audiences = new HashMap<>();
    /** Starts anywhere, since zenoh-pico keeps the declarations of all its peers in one table by id. */
    private int nextId = ThreadLocalRandom.current().nextInt(1, 1 << 27);

    Handle addSubscriber(KeyExpr key, BiConsumer<KeyExpr, Value> subscriber) {
        return add(subscribers, Kind.SUBSCRIBER, key, subscriber);
    }

    Handle addQueryable(KeyExpr key, Consumer<Query> queryable) {
        return add(queryables, Kind.QUERYABLE, key, queryable);
    }

    Handle addToken(KeyExpr key) {
        return declare(new Own(Kind.TOKEN, newId(), key));
    }

    private <C> Handle add(KeyIndex<Entry<C>> index, Kind kind, KeyExpr key, C callback) {
        var entry = new Entry<>(new Own(kind, newId(), key), callback);
        index.add(entry, key);
        Handle declared = declare(entry.own());
        return () -> {
            declared.close();
            index.remove(entry);
        };
    }

    private synchronized Handle declare(Own own) {
        standing.add(own);
        audiences.values().forEach(audience -> audience.added(own));
        return () -> undeclare(own);
    }

    private synchronized void undeclare(Own own) {
        if (standing.remove(own)) {
            audiences.values().forEach(audience -> audience.removed(own));
        }
    }

    private synchronized int newId() {
        return nextId++;
    }

    List<Entry<BiConsumer<KeyExpr, Value>>> subscribersOf(KeyExpr key) {
        return subscribers.matching(key);
    }

    List<Entry<Consumer<Query>>> queryablesOf(KeyExpr key) {
        return queryables.matching(key);
    }

    synchronized void attach(Face face) {
        var audience = new Audience(face, this::newId);
        audiences.put(face, audience);
        audience.introduce(standing);
    }

    synchronized void detach(Face face) {
        audiences.remove(face);
    }

    /** @param key the interest's key; null if it has none, or one that is not valid */
    synchronized void asked(Face face, Interest interest, @Nullable KeyExpr key) throws MalformedException {
        Audience audience = audiences.get(face);
        if (audience == null) {
            return;
        }
        if (key != null || interest.key() == null) {
            audience.asked(interest, key, standing);
        } else if (interest.current()) {
            audience.endAnswer(interest.id());
        }
    }
}
