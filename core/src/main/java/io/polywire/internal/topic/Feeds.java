package io.polywire.internal.topic;

import io.polywire.Qos;
import io.polywire.internal.chain.Route;
import io.polywire.spi.TopicLink;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The publishers that one subscriber hears. Guarded by the subscriber's inbox. */
final class Feeds {
    /** Publishers without a link are remembered, so that one which returns repeats nothing. This bounds them. */
    private static final int MAX_UNLINKED = 1024;

    private record Linked(Route route, Feed feed) {}

    private final Qos qos;
    private final IdentityHashMap<TopicLink, Linked> byLink = new IdentityHashMap<>(2);
    private final Map<String, Feed> byId = new HashMap<>();
    private final Set<String> unlinked = new LinkedHashSet<>();

    Feeds(Qos qos) {
        this.qos = qos;
    }

    @Nullable
    Feed of(TopicLink link) {
        Linked linked = byLink.get(link);
        return linked == null ? null : linked.feed();
    }

    void add(Route route, TopicLink link) {
        Feed feed = byId.computeIfAbsent(link.peer().id(), id -> new Feed(link.peer(), qos));
        unlinked.remove(link.peer().id());
        feed.links++;
        byLink.put(link, new Linked(route, feed));
    }

    /** Returns whether the link was known. */
    @SuppressWarnings("ReferenceEquality") // Links are compared by identity.
    boolean remove(TopicLink link) {
        Linked linked = byLink.remove(link);
        if (linked == null) {
            return false;
        }
        Feed feed = linked.feed();
        if (feed.replyTo == link) {
            feed.replyTo = null;
        }
        if (--feed.links == 0) {
            unlinked.add(feed.publisher.id());
        }
        if (unlinked.size() > MAX_UNLINKED) {
            String oldest = unlinked.iterator().next();
            unlinked.remove(oldest);
            byId.remove(oldest);
        }
        return true;
    }

    void removeAll(Route route) {
        byLink.entrySet().stream()
                .filter(entry -> entry.getValue().route() == route)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::remove);
    }
}
