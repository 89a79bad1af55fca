package io.polywire.testbrokers;

import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Wait;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Publishes 2 GiB, in a small heap, at a subscriber that is stuck or whose broker is.
 */
public final class Flood {
    /** How many are published. */
    public static final int MESSAGES = 2_048;

    private Flood() {}

    /**
     * Runs it in a child JVM, and returns how many messages arrived or were reported lost.
     *
     * @param stuck {@code subscriber} or {@code broker}
     * @param link the deployment's way to its broker
     */
    public static int accountedFor(Deployment deployment, String stuck, FaultProxy link) {
        deployment.set("stall_timeout", "300ms").set("liveness_timeout", "60s");
        List<String> flags = new ArrayList<>(deployment.asFlags());
        flags.addAll(List.of("-Xmx128m", "-XX:+ExitOnOutOfMemoryError"));
        try (ChildJvm flood = ChildJvm.start(flags, Map.of(), Flood.class, stuck)) {
            if (!flood.awaitLine("ready ").equals("true")) {
                throw new AssertionError("The flood's publisher found no subscriber");
            }
            if (stuck.equals("broker")) {
                link.stall();
            }
            flood.send("go");
            flood.awaitLine("published");
            link.resume();
            flood.send("go on");
            return Integer.parseInt(flood.awaitLine("accounted for "));
        }
    }

    /** The child's part. */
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
