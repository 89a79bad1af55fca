package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.polywire.CallContext;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.GoalHandle;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolType;
import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Links that are cut and mended, by taking the transport out of a factory and putting it back. */
final class RecoveryCases {
    private static final ProtocolType SPARE = ProtocolType.of("spare");

    private RecoveryCases() {}

    @Case(Case.Pace.WAITING)
    static void aCutAtTheServerRepeatsNoCallAndEndsItsGoals(Rig rig) {
        cutMidway(rig, Rig::far);
    }

    @Case(Case.Pace.WAITING)
    static void aCutAtTheClientRepeatsNoCallAndEndsItsGoals(Rig rig) {
        cutMidway(rig, Rig::near);
    }

    private static void cutMidway(Rig rig, Function<Rig, InterfaceFactory> side) {
        rig.set("liveness_timeout", Rig.LIVENESS);
        Gate gate = rig.gate();
        Recorder<String> handled = new Recorder<>();
        Recorder<String> ends = new Recorder<>();
        Client<String, String> client = rig.serve(rig.service("count"), request -> {
            handled.accept(request);
            return gate.pass(request);
        });
        GoalHandle<String> goal = rig.serve(rig.action("long"), running -> {
                    ends.accept(GoalCases.untilCancelled(running));
                    return "";
                })
                .sendGoal("", feedback -> {});
        Future<String> ran = client.callAsync("ran", Duration.ofHours(1));
        gate.awaitArrivals(1);

        rig.cut(side.apply(rig));
        Expect.lost(ran);
        Expect.lost(goal.result());
        ends.awaitCount(1);
        gate.open();
        Wait.until("the server to be gone", () -> client.protocols().isEmpty());
        Expect.failure(ErrorCode.UNAVAILABLE, Delivery.NOT_SENT, () -> client.call("expired", Rig.SHORT));
        Future<String> waiting = client.callAsync("waited");

        rig.mend(side.apply(rig));
        assertEquals("waited", Wait.result(waiting));
        assertEquals(List.of("ran", "waited"), handled.all());
    }

    @Case(Case.Pace.WAITING)
    static void underCutsAndInterruptsEachCallGetsItsOwnTokenOrAnError(Rig rig) {
        rig.set("liveness_timeout", Rig.LIVENESS);
        Set<String> handled = ConcurrentHashMap.newKeySet();
        Recorder<String> repeated = new Recorder<>();
        Client<String, String> client = rig.serve(rig.service("echo"), request -> {
            if (!handled.add(request)) {
                repeated.accept(request);
            }
            return request;
        });
        AtomicBoolean done = new AtomicBoolean();
        AtomicInteger answered = new AtomicInteger();
        Set<String> unsent = ConcurrentHashMap.newKeySet();
        List<Job<Object>> callers = IntStream.range(0, 32)
                .mapToObj(thread -> rig.start(Executors.callable(() -> {
                    for (int i = 0; !done.get(); i++) {
                        String token = thread + ":" + i;
                        try {
                            assertEquals(token, client.call(token, Duration.ofSeconds(2)));
                            answered.incrementAndGet();
                        } catch (InterfaceException e) {
                            if (e.delivery() == Delivery.NOT_SENT) {
                                unsent.add(token);
                            }
                        }
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
                        Thread.interrupted();
                    }
                })))
                .toList();
        Random random = new Random(13);
        try {
            for (int round = 0; round <= Soak.count(2, 30); round++) {
                if (round > 0) {
                    InterfaceFactory side = round % 2 == 0 ? rig.near() : rig.far();
                    rig.cut(side);
                    rig.mend(side);
                }
                int goal = answered.get() + 100;
                Wait.until("calls to be answered", () -> {
                    callers.get(random.nextInt(callers.size())).interrupt();
                    return answered.get() >= goal;
                });
            }
        } finally {
            done.set(true);
        }
        callers.forEach(Job::result);
        assertEquals(List.of(), repeated.all(), "calls that ran twice");
        unsent.retainAll(handled);
        assertEquals(Set.of(), unsent, "calls that ran although they were reported as not sent");
    }

    @Case
    static void aTopicResumesAfterACutWithoutDuplicates(Rig rig) {
        Recorder<Integer> got = new Recorder<>();
        Publisher<Integer> publisher = rig.subscribe(rig.topic("state").withQos(Qos.latched()), got);
        int last = 0;
        for (InterfaceFactory side : List.of(rig.far(), rig.near())) {
            publisher.publish(++last);
            Expect.sequence(1, last, got);
            rig.cut(side);
            Wait.until("the subscriber to be gone", () -> publisher.subscriberCount() == 0);
            publisher.publish(++last);
            rig.mend(side);
            Expect.sequence(1, last, got);
        }
        Expect.ready(publisher, 1).publish(++last);
        Expect.sequence(1, last, got);
    }

    @Case
    static void callsMoveToTheNextTransportAndBack(Rig rig) {
        List<InterfaceFactory> pair = withSpare(rig);
        InterfaceFactory serving = pair.get(0);
        InterfaceFactory calling = pair.get(1);
        Service<String, String> service = rig.service("where");
        serving.createServer(
                service, request -> CallContext.current().protocol().id());
        Client<String, String> client = calling.createClient(service);
        Client<String, String> pinned = Expect.ready(calling.createClient(service, only(rig.protocol)));
        expectCallsOn(rig.protocol, client);

        rig.cut(serving);
        expectCallsOn(SPARE, client);
        Wait.until(
                "the pinned client to lose its server", () -> pinned.protocols().isEmpty());
        Expect.failure(ErrorCode.UNAVAILABLE, Delivery.NOT_SENT, () -> pinned.call("", Rig.SHORT), rig.protocol);

        rig.mend(serving);
        expectCallsOn(rig.protocol, client);
        assertEquals(rig.protocol.id(), pinned.call(""));
    }

    private static void expectCallsOn(ProtocolType protocol, Client<String, String> client) {
        Wait.until("calls to take " + protocol, () -> client.protocols().equals(List.of(protocol)));
        assertEquals(protocol.id(), client.call(""));
    }

    @Case
    static void subscribersOnEitherTransportOrBothGetOneCopy(Rig rig) {
        List<InterfaceFactory> pair = withSpare(rig);
        InterfaceFactory listening = pair.get(0);
        Topic<Integer> topic = rig.topic("copies");
        Recorder<Integer> first = new Recorder<>();
        Recorder<Integer> second = new Recorder<>();
        Recorder<Integer> both = new Recorder<>();
        listening.createSubscriber(topic, first, only(rig.protocol));
        listening.createSubscriber(topic, second, only(SPARE));
        listening.createSubscriber(topic, both);
        Publisher<Integer> publisher = Expect.ready(pair.get(1).createPublisher(topic), 3);
        TopicCases.publish(publisher, 1, 100);
        Expect.sequence(1, 100, first);

        Job<?> meanwhile = rig.start(Executors.callable(() -> TopicCases.publish(publisher, 101, 300)));
        rig.cut(listening);
        meanwhile.result();
        Wait.until("one subscriber to be gone", () -> publisher.subscriberCount() == 2);
        TopicCases.publish(publisher, 301, 400);
        rig.mend(listening);
        TopicCases.publish(Expect.ready(publisher, 3), 401, 500);
        Expect.sequence(1, 500, second);
        Expect.sequence(1, 500, both);
        first.await("the last message", message -> message == 500);
        Expect.ascending(first.all());
    }

    /** Returns two factories whose chain is the transport under test, and then an in-process one. */
    private static List<InterfaceFactory> withSpare(Rig rig) {
        InProcessProvider spare = new InProcessProvider(SPARE);
        rig.set("chain", rig.protocol + "," + SPARE);
        return Stream.of("far", "near")
                .map(module -> rig.open(InterfaceFactory.builder(module).provider(spare)))
                .toList();
    }

    private static InterfaceOptions only(ProtocolType protocol) {
        return InterfaceOptions.defaults().withProtocols(protocol);
    }
}
