package io.polywire.examples.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Timestamp;
import io.polywire.examples.grpc.instrument.TelemetryFile;
import io.polywire.examples.grpc.instrument.proto.Telemetry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TelemetryFileTest {
    private static Telemetry at(long second) {
        return Telemetry.newBuilder()
                .setTime(Timestamp.newBuilder().setSeconds(second))
                .build();
    }

    @Test
    void recordsAreSortedWhileHeldAndOneThatIsTooLateKeepsItsOwnTime(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("night");
        try (TelemetryFile file = new TelemetryFile(path)) {
            file.add(at(30));
            file.add(at(20));
            file.add(at(10));
            file.flush(Instant.ofEpochSecond(30));
            assertThat(Records.in(path)).containsExactly(at(10), at(20));

            file.add(at(25));
            file.add(at(15));
        }

        Telemetry late = at(20).toBuilder().setOriginalTime(at(15).getTime()).build();
        assertThat(Records.in(path)).containsExactly(at(10), at(20), late, at(25), at(30));
    }
}
