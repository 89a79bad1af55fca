package io.polywire.grpc.internal.dial;

import com.google.protobuf.ByteString;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.spi.Endpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The interfaces that one listener has now. Owned by the loop. */
final class Announced {
    private static final long MOST_BYTES = 16L << 20;

    private record Entry(Endpoint endpoint, int size) {}

    private final Map<String, Entry> byId = new HashMap<>();
    private final Map<String, List<Endpoint>> byName = new HashMap<>();
    private long bytes;

    Endpoint add(ByteString announcement) throws IOException {
        if (bytes + announcement.size() > MOST_BYTES) {
            throw new IOException("announcements of over " + MOST_BYTES + " bytes in all");
        }
        Endpoint endpoint = Frames.endpoint(announcement);
        if (byId.putIfAbsent(endpoint.id(), new Entry(endpoint, announcement.size())) != null) {
            throw new IOException("two endpoints with one id");
        }
        bytes += announcement.size();
        byName.computeIfAbsent(endpoint.name(), name -> new ArrayList<>(1)).add(endpoint);
        return endpoint;
    }

    Optional<Endpoint> remove(String id) {
        Entry entry = byId.remove(id);
        if (entry == null) {
            return Optional.empty();
        }
        bytes -= entry.size();
        Endpoint endpoint = entry.endpoint();
        byName.computeIfPresent(endpoint.name(), (name, all) -> all.remove(endpoint) && all.isEmpty() ? null : all);
        return Optional.of(endpoint);
    }

    List<Endpoint> named(String name) {
        return byName.getOrDefault(name, List.of());
    }

    List<Endpoint> all() {
        return byId.values().stream().map(Entry::endpoint).toList();
    }
}
