package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.ActionHandler;
import io.polywire.CallContext;
import io.polywire.Client;
import io.polywire.ErrorCode;
import io.polywire.GoalContext;
import io.polywire.GoalHandle;
import io.polywire.GoalStatus;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.spi.Capability;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Peers in other processes, which exit, are killed or are frozen. {@link Child} plays them. */
final class ProcessCases {
    private ProcessCases() {}

    @Case(value = Case.Pace.WAITING, needs = Capability.CROSS_PROCESS)
    static void aProcessThatPublishesOnceAndExitsIsHeard(Rig rig) {
        Recorder<Integer> got = new Recorder<>();
        rig.far().createSubscriber(rig.topic("once"), got);
        for (int i = 1; i <= Soak.count(1, 20); i++) {
            ChildJvm child = rig.child(Child.Role.PUBLISH_ONCE);
            assertEquals(0, child.awaitExit(), child::errors);
            assertEquals(Collections.nCopies(i, 1), got.awaitCount(i));
        }
    }

    @Case(value = Case.Pace.WAITING, needs = Capability.CROSS_PROCESS)
    static void aKilledServerFailsItsWorkAndOneOfTwoReplacementsTakesOver(Rig rig) {
        ChildJvm child = rig.set("liveness_timeout", Rig.LIVENESS).child(Child.Role.SERVE);
        List<InterfaceFactory> rivals = List.of(rig.factory("one"), rig.factory("two"));
        child.awaitLine("ready");
        Client<String, String> client = rig.near().createClient(rig.service("echo"));
        assertEquals("hello", client.call("hello"));
        Future<String> call = client.callAsync("hang", Duration.ofHours(1));
        GoalHandle<String> goal =
                rig.near().createActionClient(rig.action("long")).sendGoal("", feedback -> {});
        child.awaitLine("handling hang");

        child.kill();
        Expect.lost(call);
        Expect.lost(goal.result());
        rig.events(rig.near()).await(InterfaceEvent.Kind.PEER_LOST, client.name());

        List<String> winners = new ArrayList<>();
        // Both may be refused while they have not yet noticed the death themselves.
        Wait.until("a replacement to be let in", () -> winners.addAll(race(rig, rivals)));
        assertEquals(1, winners.size(), "replacements that serve");
        assertEquals(winners.get(0), client.call(""));
    }

    private static List<String> race(Rig rig, List<InterfaceFactory> rivals) {
        CyclicBarrier start = new CyclicBarrier(rivals.size());
        List<Job<Optional<String>>> attempts = rivals.stream()
                .map(rival -> rig.start(() -> {
                    start.await();
                    try {
                        rival.createServer(rig.service("echo"), request -> rival.moduleName());
                        return Optional.of(rival.moduleName());
                    } catch (InterfaceException e) {
                        assertEquals(ErrorCode.ALREADY_EXISTS, e.code(), e::toString);
                        return Optional.<String>empty();
                    }
                }))
                .toList();
        return attempts.stream().flatMap(attempt -> attempt.result().stream()).toList();
    }

    @Case(value = Case.Pace.WAITING, needs = Capability.CROSS_PROCESS)
    static void theGoalsOfAKilledClientAreCancelledOrContinuedAndFreeTheirSlots(Rig rig) {
        rig.set("liveness_timeout", Rig.LIVENESS).set("max_concurrent_calls", 1);
        Gate gate = rig.gate();
        Recorder<CallContext> contexts = new Recorder<>();
        Recorder<String> ends = new Recorder<>();
        ActionHandler<String, Integer, String> handler = new ActionHandler<>() {
            @Override
            public boolean acceptGoal(String goal) {
                contexts.accept(CallContext.current());
                return !goal.equals("undecided") || gate.pass(true);
            }

            @Override
            public String execute(GoalContext<String, Integer> goal) {
                gate.pass();
                ends.accept(goal.goal() + (goal.isCancelRequested() ? " stopped" : " finished"));
                return goal.goal();
            }
        };
        for (String name : Child.GOALS) {
            InterfaceOptions.OrphanPolicy policy = name.equals("continued")
                    ? InterfaceOptions.OrphanPolicy.CONTINUE
                    : InterfaceOptions.OrphanPolicy.CANCEL;
            rig.far()
                    .createActionServer(
                            rig.action(name),
                            handler,
                            InterfaceOptions.defaults().withOrphanPolicy(policy));
        }
        ChildJvm child = rig.child(Child.Role.SEND_GOALS);
        child.awaitLine("ready");
        gate.awaitArrivals(Child.GOALS.size());
        contexts.all()
                .forEach(call -> assertEquals(child.pid(), call.peer().pid().orElse(child.pid())));

        child.kill();
        Wait.until(
                "the server to learn of the death",
                () -> contexts.all().stream().filter(CallContext::isCancelled).count() == 2);
        gate.open();
        assertEquals(Set.of("cancelled stopped", "continued finished"), Set.copyOf(ends.awaitCount(2)));
        for (String name : Child.GOALS) {
            assertEquals("next", rig.near().createActionClient(rig.action(name)).execute("next", feedback -> {}));
        }
        assertEquals(2 + Child.GOALS.size(), ends.size(), ends::toString);
    }

    @Case(value = Case.Pace.WAITING, needs = Capability.CROSS_PROCESS)
    static void aFrozenPeerIsLostStopsNobodyAndComesBack(Rig rig) {
        rig.set("liveness_timeout", Rig.LIVENESS).set("stall_timeout", Rig.LIVENESS);
        ChildJvm child = rig.child(Child.Role.SERVE);
        Recorder<Integer> healthy = new Recorder<>();
        Recorder<Integer> replies = new Recorder<>();
        Topic<Integer> topic = rig.topic("in").withQos(Qos.reliable().withDepth(64));
        rig.far().createSubscriber(topic, healthy);
        rig.far().createSubscriber(rig.topic("out"), replies);
        child.awaitLine("ready");
        Publisher<Integer> publisher = Expect.ready(rig.near().createPublisher(topic), 2);
        Client<String, String> client = rig.near().createClient(rig.service("echo"));
        Client<String, String> other = rig.serve(rig.service("other"), request -> request);
        assertEquals("before", client.call("before"));
        assertEquals("before", child.awaitLine("handling "));
        publisher.publish(1);
        Expect.sequence(1, 1, replies);
        GoalHandle<String> goal =
                rig.serve(rig.action("bystander"), GoalCases::untilCancelled).sendGoal("", feedback -> {});

        child.suspend();
        assertThrows(InterfaceException.class, () -> client.call("expired", Rig.SHORT));
        int last = Soak.count(500, 20_000);
        Job<?> flood = rig.start(Executors.callable(() -> TopicCases.publish(publisher, 2, last)));
        assertEquals("prompt", other.call("prompt"));
        assertTrue(goal.cancel());
        Expect.end(GoalStatus.CANCELED, goal);
        flood.result();
        Expect.sequence(1, last, healthy);
        rig.events(rig.near()).await(InterfaceEvent.Kind.PEER_LOST, client.name());
        rig.events(rig.far()).await(InterfaceEvent.Kind.PEER_LOST, rig.name("out"));
        assertEquals(List.of(), client.protocols());

        child.resume();
        rig.events(rig.near()).await(InterfaceEvent.Kind.PEER_BACK, client.name());
        Wait.until("a call to be answered", () -> isAnswered(client));
        assertEquals("after", child.awaitLine("handling "), "the call that expired meanwhile never runs");
        AtomicInteger next = new AtomicInteger(last);
        Wait.until("messages to flow both ways", () -> {
            publisher.publish(next.incrementAndGet());
            return replies.all().stream().anyMatch(message -> message > last);
        });
        Expect.ascending(replies.all());
        assertTrue(rig.events(rig.near()).all().size() < 60, () -> "a bounded story" + rig.events(rig.near()));

        child.terminate();
        Wait.until("the server to be gone", () -> client.protocols().isEmpty());
        rig.near().close();
        rig.far().close();
        assertEquals(List.of(), rig.directory.files(), "files left after SIGTERM");
    }

    /** A peer that wakes up may yet drop the links that it finds silent, with a call that is on one of them. */
    private static boolean isAnswered(Client<String, String> client) {
        try {
            return client.call("after").equals("after");
        } catch (InterfaceException e) {
            assertEquals(ErrorCode.UNAVAILABLE, e.code(), e::toString);
            return false;
        }
    }

    @Case(value = Case.Pace.ALONE, needs = Capability.CROSS_PROCESS)
    static void floodingAStalledSubscriberTakesBoundedMemoryAndAddsUp(Rig rig) {
        rig.set("stall_timeout", "300ms").set("liveness_timeout", Wait.PATIENCE);
        Gate gate = rig.gate();
        Recorder<Integer> got = new Recorder<>();
        Subscriber subscriber = rig.far()
                .createSubscriber(
                        Topic.of(rig.name("flood"), byte[].class),
                        gate.before(
                                message -> got.accept(ByteBuffer.wrap(message).getInt())));
        ChildJvm child = rig.child(Child.Role.FLOOD, "-Xmx128m", "-XX:+ExitOnOutOfMemoryError");
        String line;
        do {
            line = child.awaitLine("flood ");
        } while (line.equals("goes on"));
        int offered = Integer.parseInt(line);
        gate.open();
        got.await("the newest message", message -> message == offered);
        Expect.ascending(got.all());
        assertTrue(subscriber.droppedCount() > offered / 2, "the subscriber's queue is bounded too");
        assertEquals(offered, got.size() + subscriber.droppedCount(), "delivered + dropped");
    }
}
