package io.polywire.examples.grpc.instrument;

import com.google.protobuf.Timestamp;
import io.polywire.examples.grpc.instrument.proto.Telemetry;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Writes telemetry in the order of its times. Senders overtake each other, so each record is held back for a moment
 * first. Thread-safe.
 */
public final class TelemetryFile implements AutoCloseable {
    private static final Duration HOLD = Duration.ofSeconds(1);
    private static final long MOST_HELD_BYTES = 16L << 20;
    private static final Comparator<Timestamp> EARLIEST_FIRST =
            Comparator.comparingLong(Timestamp::getSeconds).thenComparingInt(Timestamp::getNanos);

    // Guarded by this.
    private final OutputStream out;
    private final PriorityQueue<Telemetry> held =
            new PriorityQueue<>(Comparator.comparing(Telemetry::getTime, EARLIEST_FIRST));
    private long heldBytes;
    private Timestamp latestWritten = Timestamp.getDefaultInstance();

    /** Creates the file, and never replaces one. */
    public TelemetryFile(Path path) throws IOException {
        out = new BufferedOutputStream(Files.newOutputStream(path, StandardOpenOption.CREATE_NEW), 1 << 16);
    }

    public synchronized void add(Telemetry record) {
        held.add(record);
        heldBytes += record.getSerializedSize();
        while (heldBytes > MOST_HELD_BYTES) {
            writeEarliest();
        }
    }

    /** Writes the records that have been held long enough. Call it a few times a second. */
    public synchronized void flush(Instant now) {
        Instant due = now.minus(HOLD);
        Timestamp limit = Timestamp.newBuilder()
                .setSeconds(due.getEpochSecond())
                .setNanos(due.getNano())
                .build();
        while (!held.isEmpty() && EARLIEST_FIRST.compare(held.element().getTime(), limit) <= 0) {
            writeEarliest();
        }
        try {
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void writeEarliest() {
        Telemetry record = held.remove();
        heldBytes -= record.getSerializedSize();
        if (EARLIEST_FIRST.compare(record.getTime(), latestWritten) < 0) {
            record = record.toBuilder()
                    .setOriginalTime(record.getTime())
                    .setTime(latestWritten)
                    .build();
        }
        latestWritten = record.getTime();
        try {
            record.writeDelimitedTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try (out) {
            while (!held.isEmpty()) {
                writeEarliest();
            }
        }
    }
}
