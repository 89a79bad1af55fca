package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Holds up one source of samples while a reader is behind, but only for a while. Thread-safe. */
public final class Backpressure {
    private static final Duration CHECK_PERIOD = Duration.ofMillis(2);

    private final Participant participant;
    private final Writer writer;
    private final QueueSize crowded;
    private final long patienceNanos;
    private final Predicate<GuidPrefix> concerned;
    private final Runnable onRoom;

    // Guarded by this.
    private final Map<Guid, Long> behindSince = new HashMap<>();
    private boolean watching;

    /**
     * Watches the readers of the {@code concerned} participants.
     *
     * @param onRoom runs on the event thread once there is room after a refusal
     */
    public Backpressure(
            Participant participant,
            Writer writer,
            QueueSize crowded,
            Duration patience,
            Predicate<GuidPrefix> concerned,
            Runnable onRoom) {
        this.participant = participant;
        this.writer = writer;
        this.crowded = crowded;
        this.patienceNanos = patience.toNanos();
        this.concerned = concerned;
        this.onRoom = onRoom;
    }

    /** Whether every reader either keeps up or has been behind for too long to be waited for. */
    public synchronized boolean hasRoom() {
        List<Guid> behind = writer.readersBehind(crowded);
        behindSince.keySet().retainAll(behind);
        boolean room = true;
        for (Guid reader : behind) {
            if (concerned.test(reader.prefix())) {
                long now = System.nanoTime();
                room &= now - behindSince.computeIfAbsent(reader, key -> now) >= patienceNanos;
            }
        }
        if (!room && !watching) {
            watching = true;
            participant.after(CHECK_PERIOD, this::check);
        }
        return room;
    }

    /** The readers that were behind at the last {@link #hasRoom}. */
    public synchronized Set<Guid> behind() {
        return behindSince.isEmpty() ? Set.of() : Set.copyOf(behindSince.keySet());
    }

    private void check() {
        synchronized (this) {
            watching = false;
        }
        if (hasRoom()) {
            onRoom.run();
        }
    }
}
