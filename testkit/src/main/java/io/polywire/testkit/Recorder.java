package io.polywire.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A callback that keeps all it is given: messages, feedback or lines. Thread-safe.
 *
 * @param <T> what it keeps
 */
public final class Recorder<T> implements Consumer<T> {
    private static final int SHOWN = 20;

    // Guarded by this.
    private final List<T> items = new ArrayList<>();

    /** Makes an empty one. */
    public Recorder() {}

    @Override
    public synchronized void accept(T item) {
        items.add(item);
    }

    /** Returns what has come so far, in order. */
    public synchronized List<T> all() {
        return List.copyOf(items);
    }

    /** Returns how many items have come. */
    public synchronized int size() {
        return items.size();
    }

    /** Waits until at least this many items have come, and returns all. Each item renews the patience. */
    public List<T> awaitCount(int count) {
        for (int had = size(); had < count; had = size()) {
            int before = had;
            Wait.until(() -> count + " items; got " + this, () -> size() > before);
        }
        return all();
    }

    /** Waits for an item that matches, and returns the first such. The text completes "waited for ...". */
    public T await(String what, Predicate<T> wanted) {
        Wait.until(() -> what + "; got " + this, () -> find(wanted).isPresent());
        return find(wanted).orElseThrow();
    }

    private Optional<T> find(Predicate<T> wanted) {
        return all().stream().filter(wanted).findFirst();
    }

    @Override
    public synchronized String toString() {
        int size = items.size();
        return size <= SHOWN ? items.toString() : size + " items, ending in " + items.subList(size - SHOWN, size);
    }
}
