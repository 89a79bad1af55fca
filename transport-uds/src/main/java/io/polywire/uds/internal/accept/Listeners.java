package io.polywire.uds.internal.accept;

import io.polywire.spi.Binding;
import io.polywire.spi.Endpoint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The interfaces behind one socket. */
public final class Listeners {
    private final Supplier<List<Endpoint>> listing;

    // Guarded by this.
    private final Map<String, List<Listener>> byName = new HashMap<>();

    /** The supplier gives the answer for a peer that asks who is here. */
    public Listeners(Supplier<List<Endpoint>> listing) {
        this.listing = listing;
    }

    /** Lets peers attach to a listener until the binding is closed. */
    public synchronized Binding add(Listener listener) {
        byName.computeIfAbsent(listener.endpoint.name(), name -> new ArrayList<>(1))
                .add(listener);
        return () -> {
            remove(listener);
            listener.close();
        };
    }

    private synchronized void remove(Listener listener) {
        byName.computeIfPresent(
                listener.endpoint.name(), (name, all) -> all.remove(listener) && all.isEmpty() ? null : all);
    }

    synchronized Optional<Listener> find(Endpoint dialer, String tag) {
        return byName.getOrDefault(dialer.name(), List.of()).stream()
                .filter(listener -> listener.serves(dialer.type()) && (tag.isEmpty() || tag.equals(listener.tag)))
                .findFirst();
    }

    List<Endpoint> list() {
        return listing.get();
    }
}
