package io.polywire.systemtests.failover;

import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testkit.Wait;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Publishes 2 GiB at a subscriber that is stuck, or whose broker is, and prints how many messages arrived and how many
 * were reported lost. Its parent gives it a small heap.
 */
final class Flood {
    static final int MESSAGES = 2_048;

    private Flood() {}

    public static void main(String[] arguments) throws IOException {
        Topic<byte[]> frames = Topic.of("/flood/frames", byte[].class);
        BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        CompletableFuture<Boolean> released = new CompletableFuture<>();
        if (arguments[0].equals("broker")) {
            released.complete(true);
        }
        AtomicLong delivered = new AtomicLong();
        try (InterfaceFactory camera = InterfaceFactory.create("camera");
                InterfaceFactory recorder = InterfaceFactory.create("recorder")) {
            Subscriber subscriber = recorder.createSubscriber(frames, frame -> {
                released.join();
                delivered.incrementAndGet();
            });
            Publisher<byte[]> publisher = camera.createPublisher(frames);
            System.out.println("ready " + publisher.awaitSubscribers(1, Wait.PATIENCE));
            parent.readLine();
            byte[] frame = new byte[1 << 20];
            for (int i = 0; i < MESSAGES; i++) {
                publisher.publish(frame);
            }
            System.out.println("published");
            parent.readLine();
            released.complete(true);
            Wait.until(
                    () -> "an account of each message: " + delivered + " + " + subscriber.droppedCount(),
                    () -> delivered.get() + subscriber.droppedCount() >= MESSAGES);
            System.out.println("accounted for " + (delivered.get() + subscriber.droppedCount()));
        }
    }
}
