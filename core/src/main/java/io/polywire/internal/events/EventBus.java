package io.polywire.internal.events;

import io.polywire.InterfaceEvent;
import io.polywire.ProtocolType;
import io.polywire.internal.threads.SerialExecutor;
import io.polywire.spi.support.Escaping;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a factory's events and hands them to its listeners, on the pool. */
public final class EventBus {
    private static final Logger LOG = LoggerFactory.getLogger("io.polywire.events");
    private static final int MAX_WAITING = 1024;

    private final List<Consumer<InterfaceEvent>> listeners;
    private final SerialExecutor deliveries;

    public EventBus(Executor pool, List<Consumer<InterfaceEvent>> listeners) {
        this.listeners = new CopyOnWriteArrayList<>(listeners);
        this.deliveries = new SerialExecutor(pool);
    }

    public void add(Consumer<InterfaceEvent> listener) {
        listeners.add(Objects.requireNonNull(listener, "listener"));
    }

    public void remove(Consumer<InterfaceEvent> listener) {
        listeners.remove(listener);
    }

    /** Reports an event of a whole transport. */
    public void emit(InterfaceEvent.Kind kind, @Nullable ProtocolType protocol, String message) {
        emit(
                new InterfaceEvent(
                        kind,
                        Optional.empty(),
                        Optional.empty(),
                        Optional.ofNullable(protocol),
                        1,
                        Escaping.printable(message)),
                null);
    }

    void emit(InterfaceEvent event, @Nullable Throwable cause) {
        switch (event.kind()) {
            case TRANSPORT_CHOSEN -> LOG.debug("{}", event.message());
            case TRANSPORT_BACK, PEER_BACK -> LOG.info("{}", event.message());
            default -> LOG.warn("{}", event.message(), cause);
        }
        if (listeners.isEmpty() || deliveries.backlog() >= MAX_WAITING) {
            return;
        }
        List<Consumer<InterfaceEvent>> audience = List.copyOf(listeners);
        deliveries.execute(() -> audience.forEach(listener -> tell(listener, event)));
    }

    private void tell(Consumer<InterfaceEvent> listener, InterfaceEvent event) {
        try {
            if (listeners.contains(listener)) {
                listener.accept(event);
            }
        } catch (Throwable e) {
            LOG.warn("An event listener threw", e);
        }
    }

    /** Waits until the listeners have had every event. */
    public void flush(long deadline) {
        deliveries.awaitIdle(deadline);
    }
}
