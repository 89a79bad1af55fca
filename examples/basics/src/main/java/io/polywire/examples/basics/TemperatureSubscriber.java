package io.polywire.examples.basics;

import io.polywire.InterfaceFactory;
import java.util.concurrent.CountDownLatch;

/** Prints readings until five have come. */
public final class TemperatureSubscriber {
    private TemperatureSubscriber() {}

    public static void main(String[] args) throws InterruptedException {
        var wanted = new CountDownLatch(5);
        try (var factory = InterfaceFactory.create("display")) {
            factory.createSubscriber(Temperature.TOPIC, reading -> {
                System.out.printf("%.2f C at %s%n", reading.celsius(), reading.measured());
                wanted.countDown();
            });
            wanted.await();
        }
    }
}
