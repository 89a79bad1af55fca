package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each policy of {@link Qos}. Every case that loses messages also accounts for them. */
final class QosCases {
    private static final int DEPTH = 8;
    private static final int OFFERED = 100;
    private static final Qos SHALLOW = Qos.reliable().withDepth(DEPTH);

    /** A subscriber whose callback is held at a gate, and its publisher. */
    private record Held(Gate gate, Recorder<Integer> got, Subscriber subscriber, Publisher<Integer> publisher) {
        static Held by(Rig rig, Qos qos) {
            Topic<Integer> topic = rig.topic("held").withQos(qos);
            Gate gate = rig.gate();
            Recorder<Integer> got = new Recorder<>();
            Subscriber subscriber = rig.far().createSubscriber(topic, gate.before(got));
            return new Held(gate, got, subscriber, Expect.ready(rig.near().createPublisher(topic), 1));
        }

        /** Lets the callback go, and expects the newest message, and every other one delivered or counted. */
        void expectNewestAndAccounts(int offered) {
            gate.open();
            got.await("the newest message", message -> message == offered);
            Expect.ascending(got.all());

            assertEquals(offered, got.size() + subscriber.droppedCount(), "delivered + dropped");
        }
    }

    private QosCases() {}

    @Case
    static void aFullQueueSlowsThePublisherAndLosesNothing(Rig rig) {
        Held held = Held.by(rig, SHALLOW);
        AtomicInteger accepted = new AtomicInteger();
        Job<?> flood = rig.start(Executors.callable(
                () -> IntStream.rangeClosed(1, OFFERED).forEach(message -> {
                    held.publisher().publish(message);
                    accepted.set(message);
                })));
        held.gate().awaitArrivals(1);
        Wait.until("the queue to fill", () -> accepted.get() >= DEPTH);
        assertEquals("prompt", rig.echo().call("prompt"));
        assertEquals(DEPTH, accepted.get());
        held.gate().open();
        flood.result();
        Expect.sequence(1, OFFERED, held.got());
        assertEquals(0, held.publisher().droppedCount());
    }

    @Case
    static void anInterruptEndsTheWaitForRoom(Rig rig) {
        Held held = Held.by(rig, SHALLOW);
        TopicCases.publish(held.publisher(), 1, DEPTH);
        Job<?> blocked = rig.start(Executors.callable(() -> held.publisher().publish(-1)));
        blocked.interrupt();
        Expect.failure(ErrorCode.CANCELLED, Delivery.NOT_SENT, blocked::result);
        held.gate().open();
        held.publisher().publish(DEPTH + 1);
        Expect.sequence(1, DEPTH + 1, held.got());
    }

    @Case
    static void overflowFailRefusesWhatHasNoRoom(Rig rig) {
        Held held = Held.by(rig, SHALLOW.withOverflow(Qos.Overflow.FAIL));
        TopicCases.publish(held.publisher(), 1, DEPTH);
        Expect.failure(
                ErrorCode.RESOURCE_EXHAUSTED,
                Delivery.NOT_SENT,
                () -> held.publisher().publish(-1),
                held.publisher().name());
        held.gate().open();
        Expect.sequence(1, DEPTH, held.got());
        assertEquals(0, held.publisher().droppedCount());
    }

    @Case
    static void overflowDropNewestKeepsTheFirst(Rig rig) {
        Held held = Held.by(rig, SHALLOW.withOverflow(Qos.Overflow.DROP_NEWEST));
        TopicCases.publish(held.publisher(), 1, OFFERED);
        held.gate().open();
        Expect.sequence(1, DEPTH, held.got());
        assertEquals(OFFERED - DEPTH, held.publisher().droppedCount());
        EventRecorder events = rig.events(rig.near());
        Wait.until(
                () -> "events that add up to the drops" + events,
                () -> events.of(InterfaceEvent.Kind.MESSAGES_DROPPED).stream()
                                .mapToLong(InterfaceEvent::count)
                                .sum()
                        == OFFERED - DEPTH);
    }

    @Case
    static void overflowDropOldestKeepsTheLast(Rig rig) {
        Held held = Held.by(rig, SHALLOW.withOverflow(Qos.Overflow.DROP_OLDEST));
        TopicCases.publish(held.publisher(), 1, OFFERED);
        held.expectNewestAndAccounts(OFFERED);
        assertEquals(OFFERED - 2 * DEPTH, held.publisher().droppedCount(), "all that fits in neither queue");
        // A broadcast that is still on its way can bring a message that its publisher has given up.
        assertTrue(held.subscriber().droppedCount() <= held.publisher().droppedCount());
    }

    @Case
    static void bestEffortNeverWaitsAndDropsTheOldest(Rig rig) {
        Held held = Held.by(rig, Qos.bestEffort().withDepth(DEPTH));
        TopicCases.publish(held.publisher(), 1, OFFERED);
        Wait.until("the queue to overflow", () -> held.subscriber().droppedCount() >= OFFERED - DEPTH - 1);
        held.expectNewestAndAccounts(OFFERED);
        rig.events(rig.far())
                .await(InterfaceEvent.Kind.MESSAGES_DROPPED, held.subscriber().name());
    }

    @Case(Case.Pace.WAITING)
    static void aStuckSubscriberIsSkippedUntilItRecoversAndStopsNobody(Rig rig) {
        rig.set("stall_timeout", Rig.LIVENESS);
        Held held = Held.by(rig, SHALLOW);
        Recorder<Integer> healthy = new Recorder<>();
        rig.far().createSubscriber(rig.topic("held").withQos(SHALLOW), healthy);
        TopicCases.publish(Expect.ready(held.publisher(), 2), 1, OFFERED);
        Expect.sequence(1, OFFERED, healthy);
        rig.events(rig.near()).await(InterfaceEvent.Kind.MESSAGES_DROPPED, "stuck");
        held.expectNewestAndAccounts(OFFERED);

        long dropped = held.subscriber().droppedCount();
        TopicCases.publish(held.publisher(), OFFERED + 1, 2 * OFFERED);
        held.expectNewestAndAccounts(2 * OFFERED);
        assertEquals(dropped, held.subscriber().droppedCount(), "drops after it recovered");
    }

    @Case
    static void aLatchedValueReachesSubscribersFromBeforeDuringAndAfter(Rig rig) {
        Topic<Integer> topic = rig.topic("latched").withQos(Qos.latched());
        InterfaceFactory far = rig.far();
        Supplier<Recorder<Integer>> join = () -> {
            Recorder<Integer> got = new Recorder<>();
            far.createSubscriber(topic, got);
            return got;
        };
        Recorder<Integer> before = join.get();
        Publisher<Integer> publisher = Expect.ready(rig.near().createPublisher(topic), 1);
        Job<List<Recorder<Integer>>> during =
                rig.start(() -> Stream.generate(join).limit(4).toList());
        int last = 0;
        while (last < 2 || !during.isDone()) {
            publisher.publish(++last);
            Wait.elapse(Duration.ofMillis(1));
        }
        int newest = last;
        Recorder<Integer> after = join.get();
        Expect.sequence(newest, newest, after);
        for (Recorder<Integer> got : during.result()) {
            got.await("the newest value", value -> value == newest);
            Expect.sequence(got.all().get(0), newest, got);
        }
        publisher.publish(newest + 1);
        Expect.sequence(1, newest + 1, before);
        Expect.sequence(newest, newest + 1, after);
    }

    @Case
    static void aLateSubscriberGetsAsMuchHistoryAsItAsksFor(Rig rig) {
        Topic<Integer> topic = rig.topic("history");
        Publisher<Integer> publisher =
                rig.near().createPublisher(topic.withQos(Qos.latched().withDepth(5)));
        TopicCases.publish(publisher, 1, 10);
        Map<Integer, Qos> byFirst =
                Map.of(6, Qos.latched().withDepth(50), 9, Qos.latched().withDepth(2), 11, Qos.reliable());
        Map<Integer, Recorder<Integer>> got = new HashMap<>();
        byFirst.forEach((first, qos) ->
                rig.far().createSubscriber(topic.withQos(qos), got.computeIfAbsent(first, key -> new Recorder<>())));
        Expect.ready(publisher, 3).publish(11);
        got.forEach((first, messages) -> Expect.sequence(first, 11, messages));
    }

    @Case
    static void aPublisherMustOfferWhatASubscriberAsksFor(Rig rig) {
        Topic<Integer> topic = rig.topic("terms");
        Recorder<Integer> modest = new Recorder<>();
        Recorder<Integer> demanding = new Recorder<>();
        rig.far().createSubscriber(topic.withQos(Qos.bestEffort()), modest);
        rig.far().createSubscriber(topic.withQos(Qos.latched()), demanding);
        Publisher<Integer> loose = rig.near().createPublisher(topic.withQos(Qos.bestEffort()));
        for (InterfaceFactory side : List.of(rig.near(), rig.far())) {
            rig.events(side).await(InterfaceEvent.Kind.MISMATCH, topic.name(), "BEST_EFFORT", "RELIABLE");
        }
        Expect.ready(loose, 1).publish(1);
        Expect.sequence(1, 1, modest);
        assertEquals(1, loose.subscriberCount());
        Expect.ready(rig.near().createPublisher(topic.withQos(Qos.latched())), 2)
                .publish(2);
        Expect.sequence(1, 2, modest);
        Expect.sequence(2, 2, demanding);
    }
}
