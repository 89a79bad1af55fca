package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.spi.Capability;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reliable topics: order, readiness and many ends. */
final class TopicCases {
    private static final int STRIDE = 10_000_000;

    private TopicCases() {}

    static void publish(Publisher<Integer> publisher, int first, int last) {
        IntStream.rangeClosed(first, last).forEach(publisher::publish);
    }

    @Case
    static void aFloodArrivesWholeAndInOrder(Rig rig) {
        Recorder<Integer> got = new Recorder<>();
        Publisher<Integer> publisher = rig.subscribe(rig.topic("flood"), got);
        publish(publisher, 1, Soak.count(5000, 200_000));
        Expect.sequence(1, Soak.count(5000, 200_000), got);
        assertEquals(0, publisher.droppedCount());
        assertEquals(List.of(rig.protocol), publisher.protocols());
    }

    @Case
    static void aPublisherMayRefillItsArrayAtOnceAndALateSubscriberGetsWhatItHeld(Rig rig) {
        int count = Soak.count(3000, 100_000);
        int kept = 700;
        Topic<byte[]> topic = Topic.of(rig.topic("refilled").name(), byte[].class)
                .withQos(Qos.latched().withDepth(kept));
        Recorder<Integer> got = new Recorder<>();
        Publisher<byte[]> publisher = rig.subscribe(topic, message -> got.accept(numberIn(message)));
        for (int i = 1; i <= count; i++) {
            byte[] message = filledWith(i);
            publisher.publish(message);
            Arrays.fill(message, (byte) 0);
        }
        Expect.sequence(1, count, got);

        Recorder<Integer> late = new Recorder<>();
        rig.far().createSubscriber(topic, message -> late.accept(numberIn(message)));
        Expect.sequence(count - kept + 1, count, late);
    }

    /** The sizes differ, and most are small. */
    private static byte[] filledWith(int number) {
        byte[] message = new byte[Integer.BYTES + (number % 100 == 0 ? 5000 : number * 7 % 260)];
        Arrays.fill(message, (byte) number);
        return ByteBuffer.wrap(message).putInt(number).array();
    }

    /** Returns -1 for a message that is damaged. */
    private static int numberIn(byte[] message) {
        int number = ByteBuffer.wrap(message).getInt();
        return Arrays.equals(message, filledWith(number)) ? number : -1;
    }

    @Case
    static void readyMeansThatTheNextMessageArrivesEvenIfThePublisherClosesAtOnce(Rig rig) {
        Recorder<Integer> got = new Recorder<>();
        rig.far().createSubscriber(rig.topic("once"), got);
        for (int i = 1; i <= Soak.count(8, 200); i++) {
            try (Publisher<Integer> publisher = rig.near().createPublisher(rig.topic("once"))) {
                Expect.ready(publisher, 1).publish(i);
            }
            Expect.sequence(1, i, got);
        }
    }

    @Case
    static void aSubscriberThatHasJustClosedDoesNotCountAsReady(Rig rig) {
        Publisher<Integer> publisher = rig.near().createPublisher(rig.topic("again"));
        for (int i = 1; i <= Soak.count(6, 200); i++) {
            Recorder<Integer> got = new Recorder<>();
            try (Subscriber subscriber = rig.far().createSubscriber(rig.topic("again"), got)) {
                Expect.ready(publisher, 1).publish(i);
                Expect.sequence(i, i, got);
            }
        }
    }

    @Case
    static void aVolatileSubscriberGetsOnlyWhatComesAfterIt(Rig rig) {
        Publisher<Integer> publisher = rig.near().createPublisher(rig.topic("volatile"));
        assertFalse(publisher.awaitSubscribers(1, Duration.ofMillis(20)));
        for (int i = 1; i <= Soak.count(4, 100); i++) {
            publisher.publish(-i);
            Recorder<Integer> got = new Recorder<>();
            try (Subscriber subscriber = rig.far().createSubscriber(rig.topic("volatile"), got)) {
                Expect.ready(publisher, 1).publish(i);
                Expect.sequence(i, i, got);
                assertEquals(0, subscriber.droppedCount());
            }
            Wait.until("the subscriber to be gone", () -> publisher.subscriberCount() == 0);
        }
        assertEquals(0, publisher.droppedCount());
    }

    @Case
    static void manySubscribersGetEachOfManyPublishersInOrderWithoutOverlap(Rig rig) {
        Topic<Integer> topic = rig.topic("crowd");
        List<InterfaceFactory> homes = List.of(rig.near(), rig.far(), rig.far());
        AtomicInteger overlaps = new AtomicInteger();
        List<Recorder<Integer>> inboxes = new ArrayList<>();
        for (InterfaceFactory home : homes) {
            Recorder<Integer> got = new Recorder<>();
            AtomicInteger inside = new AtomicInteger();
            home.createSubscriber(topic, message -> {
                overlaps.addAndGet(inside.getAndIncrement());
                if (message % 100 == 0) {
                    Wait.elapse(Duration.ofMillis(5));
                }
                got.accept(message);
                inside.decrementAndGet();
            });
            inboxes.add(got);
        }
        int each = Soak.count(200, 5000);
        List<Job<Long>> publishers = IntStream.range(0, homes.size())
                .mapToObj(index -> rig.start(() -> {
                    Publisher<Integer> publisher = Expect.ready(homes.get(index).createPublisher(topic), homes.size());
                    publish(publisher, index * STRIDE + 1, index * STRIDE + each);
                    return publisher.droppedCount();
                }))
                .toList();
        publishers.forEach(publisher -> assertEquals(0L, publisher.result()));
        for (Recorder<Integer> got : inboxes) {
            for (List<Integer> stream : byOrigin(got.awaitCount(homes.size() * each))) {
                assertEquals(each, stream.size());
                Expect.ascending(stream);
            }
        }
        assertEquals(0, overlaps.get(), "callbacks that overlapped");
    }

    @Case
    static void threadsMayShareAPublisher(Rig rig) {
        Recorder<Integer> got = new Recorder<>();
        Publisher<Integer> publisher =
                rig.subscribe(rig.topic("shared").withQos(Qos.reliable().withDepth(64)), got);
        int each = Soak.count(200, 5000);
        for (int thread = 0; thread < 4; thread++) {
            int base = thread * STRIDE;
            rig.start(Executors.callable(() -> publish(publisher, base + 1, base + each)));
        }
        byOrigin(got.awaitCount(4 * each)).forEach(Expect::ascending);
    }

    private static List<List<Integer>> byOrigin(List<Integer> messages) {
        return List.copyOf(messages.stream()
                .collect(Collectors.groupingBy(message -> message / STRIDE))
                .values());
    }

    @Case
    static void aCallbackMayThrowCallAndPublish(Rig rig) {
        Recorder<Integer> got = new Recorder<>();
        rig.near().createServer(rig.service("echo"), request -> request);
        rig.near().createSubscriber(rig.topic("back"), got);
        Client<String, String> echo = rig.far().createClient(rig.service("echo"));
        Publisher<Integer> back = Expect.ready(rig.far().createPublisher(rig.topic("back")), 1);
        Publisher<Integer> forth = rig.subscribe(rig.topic("forth"), message -> {
            if (message == 0) {
                throw new IllegalStateException("not zero");
            }
            back.publish(Integer.valueOf(echo.call(message.toString())));
        });
        publish(forth, 0, 20);
        Expect.sequence(1, 20, got);
        rig.events(rig.far()).await(InterfaceEvent.Kind.CALLBACK_FAILED, forth.name(), "not zero");
    }

    @Case
    static void anInterruptedThreadPublishesWithoutHarmingTheLink(Rig rig) {
        Recorder<Integer> got = new Recorder<>();
        Publisher<Integer> publisher = rig.subscribe(rig.topic("interrupted"), got);
        Job<Boolean> interrupted = rig.start(() -> {
            Thread.currentThread().interrupt();
            publish(publisher, 1, 3);
            return Thread.currentThread().isInterrupted();
        });
        assertTrue(interrupted.result(), "the thread stays interrupted");
        publisher.publish(4);
        Expect.sequence(1, 4, got);
        assertEquals(List.of(), rig.events(rig.near()).of(InterfaceEvent.Kind.PEER_LOST));
    }

    @Case(needs = Capability.BROADCAST)
    static void aBroadcastReachesASubscriberThatJoinsMidStreamWithoutAGap(Rig rig) {
        Recorder<Integer> early = new Recorder<>();
        Recorder<Integer> late = new Recorder<>();
        Topic<Integer> topic = rig.topic("stream").withQos(Qos.reliable().withDepth(64));
        Publisher<Integer> publisher = rig.subscribe(topic, early);
        Job<Integer> stream = rig.start(() -> {
            int sent = 0;
            while (late.size() < 200) {
                publisher.publish(++sent);
            }
            return sent;
        });
        early.awaitCount(1);
        Subscriber joiner = rig.far().createSubscriber(topic, late);
        int last = stream.result();
        Expect.sequence(1, last, early);
        Expect.sequence(late.all().get(0), last, late);
        assertEquals(0, joiner.droppedCount());
    }
}
