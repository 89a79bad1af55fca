package io.polywire.ros2.internal.envelope;

import io.polywire.spi.Endpoint;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Announces local endpoints on a channel, and keeps those of the peers. Owned by the event thread, unless noted. */
final class Directory implements Channel.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Directory.class);

    private static final long MAX_TABLE_BYTES = 32 << 20;
    private static final int ENDPOINT_OVERHEAD_BYTES = 512;

    private final AtomicInteger lastHandle = new AtomicInteger();
    private final Map<Integer, Endpoint> own = new LinkedHashMap<>();
    private final Map<String, List<Watch<?>>> watches = new HashMap<>();
    private final Map<String, List<Announced>> byName = new HashMap<>();
    /** Concurrent, for {@link #sessions} and {@link #endpoints}. */
    private final Map<Session, Map<Integer, Announced>> bySession = new ConcurrentHashMap<>();

    private long tableBytes;
    private long refused;

    /** Thread-safe. */
    int newHandle() {
        return lastHandle.incrementAndGet();
    }

    /** The open sessions. Thread-safe. */
    Set<Session> sessions() {
        return Set.copyOf(bySession.keySet());
    }

    /** What all peers have announced. Thread-safe. */
    Stream<Endpoint> endpoints() {
        return bySession.values().stream()
                .flatMap(peer -> peer.values().stream())
                .map(Announced::endpoint);
    }

    Collection<Endpoint> own() {
        return own.values();
    }

    @Nullable
    Announced find(Session session, int handle) {
        return table(session).get(handle);
    }

    void announce(int handle, Endpoint endpoint) {
        own.put(handle, endpoint);
        bySession.keySet().forEach(session -> session.send(new Frame.Announce(handle, endpoint)));
    }

    void withdraw(int handle) {
        if (own.remove(handle) != null) {
            bySession.keySet().forEach(session -> session.send(new Frame.Withdraw(handle)));
        }
    }

    void watch(Watch<?> watch) {
        watches.computeIfAbsent(watch.name(), name -> new ArrayList<>(1)).add(watch);
        byName.getOrDefault(watch.name(), List.of()).forEach(watch::appeared);
    }

    void unwatch(Watch<?> watch) {
        removeFrom(watches, watch.name(), watch);
    }

    @Override
    public void opened(Session session) {
        bySession.put(session, new ConcurrentHashMap<>());
        own.forEach((handle, endpoint) -> session.send(new Frame.Announce(handle, endpoint)));
    }

    @Override
    public void received(Session session, Frame frame) {
        if (frame instanceof Frame.Announce announce) {
            add(new Announced(session, announce.handle(), announce.endpoint()));
        } else if (frame instanceof Frame.Withdraw withdraw) {
            Announced peer = table(session).remove(withdraw.handle());
            if (peer != null) {
                remove(peer, false);
            }
        }
    }

    @Override
    public void closed(Session session, boolean lost) {
        Objects.requireNonNull(bySession.remove(session)).values().forEach(peer -> remove(peer, lost));
    }

    /** Removes a value from the list under its key, and the list once it is empty. */
    static <T> void removeFrom(Map<String, List<T>> lists, String key, T value) {
        lists.computeIfPresent(key, (name, list) -> {
            list.remove(value);
            return list.isEmpty() ? null : list;
        });
    }

    private Map<Integer, Announced> table(Session session) {
        return Objects.requireNonNull(bySession.get(session));
    }

    private void add(Announced peer) {
        Endpoint endpoint = peer.endpoint();
        if (tableBytes + weight(endpoint) > MAX_TABLE_BYTES) {
            if (Long.bitCount(++refused) == 1) {
                LOG.warn("The table of Polywire endpoints is full; {} were ignored so far", refused);
            }
        } else if (table(peer.session()).putIfAbsent(peer.handle(), peer) == null) {
            tableBytes += weight(endpoint);
            byName.computeIfAbsent(endpoint.name(), name -> new ArrayList<>(1)).add(peer);
            watches.getOrDefault(endpoint.name(), List.of()).forEach(watch -> watch.appeared(peer));
        }
    }

    private void remove(Announced peer, boolean lost) {
        tableBytes -= weight(peer.endpoint());
        removeFrom(byName, peer.endpoint().name(), peer);
        watches.getOrDefault(peer.endpoint().name(), List.of()).forEach(watch -> watch.disappeared(peer, lost));
    }

    private static int weight(Endpoint e) {
        return ENDPOINT_OVERHEAD_BYTES
                + Stream.of(e.id(), e.name(), e.module(), e.moduleId(), e.typeName(), e.encoding())
                        .mapToInt(String::length)
                        .sum();
    }
}
