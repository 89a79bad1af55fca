package io.polywire.benchmarks.grpc;

import com.google.protobuf.Timestamp;
import io.polywire.Publisher;
import io.polywire.Topic;
import io.polywire.benchmarks.contenders.PolywireSetup;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import io.polywire.benchmarks.harness.StreamContender;
import io.polywire.examples.grpc.instrument.TelemetryFile;
import io.polywire.examples.grpc.instrument.proto.Telemetry;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;

/** The instrument example's collector. Each sender has a factory of its own, and so its own connection. */
record Collecting(PolywireSetup setup, int senders) implements StreamContender {
    /** About the size of one record. */
    static final int RECORD_BYTES = 44;

    private static final Topic<Telemetry> TELEMETRY = Topic.of("/instrument/telemetry", Telemetry.class);
    private static final long FLUSH_MILLIS = 100;

    @Override
    public void receive(Stage stage, Runnable arrived) throws IOException {
        TelemetryFile file =
                stage.closeLater(new TelemetryFile(stage.directory().resolve("night.telemetry")));
        Timer flusher = new Timer(true);
        stage.<AutoCloseable>closeLater(flusher::cancel);
        flusher.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        file.flush(Instant.now());
                    }
                },
                FLUSH_MILLIS,
                FLUSH_MILLIS);
        setup.open(stage, true).createSubscriber(TELEMETRY, record -> {
            file.add(record);
            arrived.run();
        });
    }

    @Override
    public List<Step> connect(Stage stage) throws IOException {
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < senders; i++) {
            String source = "subsystem-" + i;
            Publisher<Telemetry> publisher = setup.open(stage, false).createPublisher(TELEMETRY);
            if (!publisher.awaitSubscribers(1, Duration.ofSeconds(60))) {
                throw new IOException("No collector appeared");
            }
            steps.add(sequence -> publisher.publish(metric(source, sequence)));
        }
        return steps;
    }

    private static Telemetry metric(String source, long sequence) {
        Instant now = Instant.now();
        return Telemetry.newBuilder()
                .setTime(Timestamp.newBuilder().setSeconds(now.getEpochSecond()).setNanos(now.getNano()))
                .setSource(source)
                .setText("celsius")
                .setValue((double) sequence)
                .build();
    }
}
