package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.ZenohSession.Watcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The entities that match one watch, and the telling of its watcher. Thread-safe. */
final class EntityWatch {
    private final List<Entity.Filter> filters;
    private final Watcher watcher;

    /** Held while the watcher runs, so that it never sees an older state after a newer one. */
    private final Object telling = new Object();

    // Guarded by this.
    private final List<Entity> entities = new ArrayList<>();
    private @Nullable String loss;
    private boolean changed = true;
    private boolean closed;

    EntityWatch(List<Entity.Filter> filters, Watcher watcher) {
        this.filters = List.copyOf(filters);
        this.watcher = watcher;
    }

    boolean covers(Entity entity) {
        for (Entity.Filter filter : filters) {
            if (filter.matches(entity)) {
                return true;
            }
        }
        return false;
    }

    synchronized void add(Entity entity) {
        entities.add(entity);
        changed = true;
    }

    synchronized void remove(Entity entity) {
        changed |= entities.remove(entity);
    }

    /** Returns whether the neighbour had any. */
    synchronized boolean removeAllOf(Face face, String reason) {
        boolean any = entities.removeIf(entity -> entity.via().equals(face));
        if (any) {
            changed = true;
            loss = reason;
        }
        return any;
    }

    synchronized List<Entity> current() {
        return List.copyOf(entities);
    }

    synchronized void close() {
        closed = true;
    }

    /** Calls the watcher if there is news. The caller holds none of the session's locks. */
    void tell() {
        synchronized (telling) {
            List<Entity> snapshot;
            Optional<String> reason;
            synchronized (this) {
                if (!changed || closed) {
                    return;
                }
                snapshot = current();
                reason = Optional.ofNullable(loss);
                changed = false;
                loss = null;
            }
            watcher.changed(snapshot, reason);
        }
    }
}
