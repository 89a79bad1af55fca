package io.polywire.shm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.polywire.Client;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** Kills a process that reads and writes checksummed messages of every kind, at a random moment, again and again. */
class KillTest {
    private static final int KILLS = Soak.count(4, 200);

    /** One side of the load. Each serves, calls, publishes and subscribes, with copies and without. */
    static final class Load {
        final List<AtomicLong> received =
                Stream.generate(AtomicLong::new).limit(3).toList();
        final AtomicLong sent = new AtomicLong();
        final Recorder<String> faults = new Recorder<>();
        final List<Thread> senders = new ArrayList<>();

        Load(InterfaceFactory factory, String self, String other) {
            factory.createServer(service(self), request -> request);
            factory.createSubscriber(topic(self), message -> check(1, ByteBuffer.wrap(message)));
            shared(self).createSubscriber(factory, view -> check(2, view));
            Client<byte[], byte[]> client = factory.createClient(service(other));
            Publisher<byte[]> publisher = factory.createPublisher(topic(other));
            SharedPublisher inPlace = shared(other).createPublisher(factory);
            repeat(message -> check(0, ByteBuffer.wrap(client.call(message))));
            repeat(publisher::publish);
            repeat(message -> inPlace.publish(message.length, bytes -> bytes.put(message)));
        }

        public static void main(String[] arguments) {
            Load load = new Load(Site.builder(arguments[0], arguments[1]).build(), "victim", "survivor");
            Wait.until("all kinds to arrive", () -> load.received.stream().allMatch(count -> count.get() > 0));
            System.out.println("faults " + load.faults.all());
        }

        private static Service<byte[], byte[]> service(String side) {
            return Service.of(side + "/echo", byte[].class, byte[].class);
        }

        private static Topic<byte[]> topic(String side) {
            return Topic.of(side + "/copied", byte[].class);
        }

        private static SharedTopic shared(String side) {
            return SharedTopic.of(side + "/shared");
        }

        private void repeat(Consumer<byte[]> send) {
            Thread sender = new Thread(() -> {
                while (!Thread.currentThread().isInterrupted()) {
                    long seed = sent.incrementAndGet();
                    byte[] message = Site.noise(seed, 8 + new SplittableRandom(seed).nextInt(2 << (seed % 19)));
                    ByteBuffer.wrap(message).putLong(checksum(ByteBuffer.wrap(message)));
                    try {
                        send.accept(message);
                    } catch (InterfaceException e) {
                        if (e.code() != ErrorCode.UNAVAILABLE && e.code() != ErrorCode.CANCELLED) {
                            faults.accept(e.toString());
                        }
                    }
                    LockSupport.parkNanos(200_000);
                }
            });
            sender.start();
            senders.add(sender);
        }

        private void check(int kind, ByteBuffer message) {
            if (message.getLong(0) != checksum(message)) {
                faults.accept("a damaged message of kind " + kind);
            }
            received.get(kind).incrementAndGet();
        }

        private static long checksum(ByteBuffer message) {
            CRC32 sum = new CRC32();
            sum.update(message.slice(8, message.limit() - 8));
            return sum.getValue();
        }
    }

    @Test
    void theSurvivorIsNeverBlockedSeesOnlyWholeMessagesAndCleansUp() {
        Random random = new Random(21);
        try (Site site = new Site()) {
            InterfaceFactory factory = site.factory();
            Load load = new Load(factory, "survivor", "victim");
            try {
                for (int i = 0; i < KILLS; i++) {
                    List<Long> before =
                            load.received.stream().map(AtomicLong::get).toList();
                    try (ChildJvm victim = site.child(Load.class)) {
                        assertEquals("[]", victim.awaitLine("faults "));
                        Wait.until(
                                "all kinds to arrive",
                                () -> IntStream.range(0, 3)
                                        .allMatch(
                                                kind -> load.received.get(kind).get() > before.get(kind)));
                        Wait.elapse(Duration.ofMillis(random.nextInt(100)));
                        victim.kill();
                    }
                    // What is left is the survivor's four slots and its sign of life.
                    Wait.until(
                            () -> "few files, not " + site.memory.files(),
                            () -> site.memory.files().size() <= 5);
                }
            } finally {
                load.senders.forEach(Thread::interrupt);
            }
            Wait.until("the senders to end", () -> load.senders.stream().noneMatch(Thread::isAlive));
            assertEquals(List.of(), load.faults.all());
            factory.close();
            assertEquals(List.of(), site.memory.files());
        }
    }
}
