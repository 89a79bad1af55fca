package io.polywire.examples.grpc.instrument;

import com.google.protobuf.Timestamp;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.examples.grpc.instrument.proto.Severity;
import io.polywire.examples.grpc.instrument.proto.Telemetry;
import java.time.Instant;

/** Sends one process's events and metrics to the collector. Thread-safe. */
final class Reporter {
    private final String source;
    private final Publisher<Telemetry> publisher;

    Reporter(InterfaceFactory factory, String source) {
        this.source = source;
        publisher = factory.createPublisher(Instrument.TELEMETRY);
        if (!publisher.awaitSubscribers(1, Instrument.START_UP)) {
            System.err.println("No collector is running; telemetry is lost until one starts");
        }
    }

    void event(Severity severity, String text) {
        publisher.publish(stamped(text).setSeverity(severity).build());
    }

    void metric(String name, double value) {
        publisher.publish(stamped(name).setValue(value).build());
    }

    private Telemetry.Builder stamped(String text) {
        Instant now = Instant.now();
        return Telemetry.newBuilder()
                .setTime(Timestamp.newBuilder().setSeconds(now.getEpochSecond()).setNanos(now.getNano()))
                .setSource(source)
                .setText(text);
    }
}
