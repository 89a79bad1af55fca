package io.polywire.examples.grpc.instrument;

import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.examples.grpc.instrument.proto.Severity;
import io.polywire.examples.grpc.instrument.proto.Telemetry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Writes everybody's telemetry to one file, and passes the warnings and errors on to operators. */
public final class Collector {
    private static final long FLUSH_MILLIS = 100;

    private Collector() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Instrument.requireArguments(args.length == 1, "Collector NEW_FILE");
        CountDownLatch stop = new CountDownLatch(1);
        Semaphore stopped = new Semaphore(0);
        // On Ctrl-C the JVM must wait until the factory has closed, and after it the file.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            stop.countDown();
            stopped.acquireUninterruptibly();
        }));
        try (var file = new TelemetryFile(Path.of(args[0]));
                var factory = InterfaceFactory.builder("collector")
                        .setting("close_on_exit", false)
                        .build()) {
            Publisher<Telemetry> warnings = factory.createPublisher(Instrument.WARNINGS);
            factory.createSubscriber(Instrument.TELEMETRY, record -> {
                file.add(record);
                if (record.getSeverity() != Severity.INFO) {
                    warnings.publish(record);
                }
            });
            System.out.println("The collector is up");
            while (!stop.await(FLUSH_MILLIS, TimeUnit.MILLISECONDS)) {
                file.flush(Instant.now());
            }
        } finally {
            stopped.release();
        }
    }
}
