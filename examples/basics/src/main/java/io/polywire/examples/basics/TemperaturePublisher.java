package io.polywire.examples.basics;

import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Publishes a simulated reading five times a second until it is stopped, whether or not anybody listens. */
public final class TemperaturePublisher {
    private TemperaturePublisher() {}

    public static void main(String[] args) {
        var timer = Executors.newSingleThreadScheduledExecutor();
        try (var factory = InterfaceFactory.create("thermometer")) {
            Publisher<Temperature> publisher = factory.createPublisher(Temperature.TOPIC);
            System.out.println("Publishing " + publisher.name());
            var readings = timer.scheduleAtFixedRate(() -> publisher.publish(measure()), 0, 200, TimeUnit.MILLISECONDS);
            factory.awaitClose();
            readings.cancel(false);
        } finally {
            timer.shutdown();
        }
    }

    private static Temperature measure() {
        Instant now = Instant.now();
        return new Temperature(21 + Math.sin(now.toEpochMilli() / 1000.0), now);
    }
}
