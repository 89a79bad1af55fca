package io.polywire.examples.grpc;

import com.google.protobuf.Timestamp;
import io.polywire.examples.grpc.instrument.proto.Telemetry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads a collector's file. */
final class Records {
    static final Comparator<Telemetry> AS_SENT = Comparator.comparing(
            record -> record.hasOriginalTime() ? record.getOriginalTime() : record.getTime(),
            Comparator.comparingLong(Timestamp::getSeconds).thenComparingInt(Timestamp::getNanos));

    private Records() {}

    static List<Telemetry> in(Path file) throws IOException {
        List<Telemetry> records = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            while (in.available() > 0) {
                records.add(Telemetry.parseDelimitedFrom(in));
            }
        }
        return records;
    }
}
