package io.polywire.uds.internal.connection;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A connection's open exchanges, by number. Thread-safe. Most connections have one at a time, and that one is kept
 * outside the map, where it costs no boxing and no hashing.
 *
 * @param <T> this side's kind of exchange
 */
public final class OpenExchanges<T extends OpenExchanges.Numbered> {
    /** An exchange that knows its number. */
    public interface Numbered {
        long id();
    }

    private final AtomicReference<@Nullable T> lone = new AtomicReference<>();
    private final Map<Long, T> others = new ConcurrentHashMap<>();

    /** Adds one whose number is not in use. */
    public void add(T exchange) {
        if (!lone.compareAndSet(null, exchange)) {
            others.put(exchange.id(), exchange);
        }
    }

    public @Nullable T get(long id) {
        T first = lone.get();
        if (first != null && first.id() == id) {
            return first;
        }
        return others.isEmpty() ? null : others.get(id);
    }

    /** Returns whether this call removed it. */
    public boolean remove(T exchange) {
        return lone.compareAndSet(exchange, null) || others.remove(exchange.id(), exchange);
    }

    public boolean isEmpty() {
        return lone.get() == null && others.isEmpty();
    }

    /** Removes all, and hands over those that no other thread has removed first. */
    public void drain(Consumer<T> action) {
        Stream.concat(Stream.ofNullable(lone.get()), others.values().stream())
                .filter(this::remove)
                .forEach(action);
    }
}
