package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.session.KeyExpr;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the items whose key expressions intersect a given one. Repeated look-ups take no lock. Thread-safe. */
final class KeyIndex<T> {
    private static final int MOST_REMEMBERED = 4096;
    private static final int LONGEST_REMEMBERED = 512;

    // Guarded by this.
    private final Map<T, KeyExpr> items = new LinkedHashMap<>();

    /** Written under this. */
    private final Map<KeyExpr, List<T>> answers = new ConcurrentHashMap<>();

    synchronized void add(T item, KeyExpr key) {
        items.put(item, key);
        answers.clear();
    }

    synchronized void remove(T item) {
        items.remove(item);
        answers.clear();
    }

    /** Oldest first. */
    List<T> matching(KeyExpr key) {
        List<T> known = answers.get(key);
        return known != null ? known : search(key);
    }

    private synchronized List<T> search(KeyExpr key) {
        List<T> found = items.entrySet().stream()
                .filter(item -> item.getValue().intersects(key))
                .map(Map.Entry::getKey)
                .toList();
        if (key.toString().length() <= LONGEST_REMEMBERED) {
            if (answers.size() >= MOST_REMEMBERED) {
                answers.clear();
            }
            answers.put(key, found);
        }
        return found;
    }
}
