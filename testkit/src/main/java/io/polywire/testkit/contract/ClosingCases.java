package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.GoalHandle;
import io.polywire.GoalStatus;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Server;
import io.polywire.Subscriber;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.function.Executable;

/** Closing in every state, and from every callback. */
final class ClosingCases {
    private ClosingCases() {}

    @Case
    static void aRunningCallGetsItsGrace(Rig rig) {
        Gate gate = rig.gate();
        Client<String, String> client = rig.serve(rig.service("slow"), gate::pass);
        Future<String> running = client.callAsync("finished");
        gate.awaitArrivals(1);
        Job<?> closing = rig.start(Executors.callable(rig.far()::close));
        Wait.until("the server to be withdrawn", () -> client.protocols().isEmpty());
        assertFalse(closing.isDone());
        gate.open();
        assertEquals("finished", Wait.result(running));
        closing.result();
        assertEquals(List.of(), rig.events(rig.near()).of(InterfaceEvent.Kind.PEER_LOST), "closing is no loss");
    }

    @Case
    static void workThatOutlastsTheGraceIsEnded(Rig rig) {
        rig.set("close_grace", Rig.SHORT);
        Gate gate = rig.gate();
        Future<String> call = rig.serve(rig.service("stuck"), gate::pass).callAsync("", Duration.ofHours(1));
        GoalHandle<String> goal =
                rig.serve(rig.action("deaf"), running -> gate.pass("")).sendGoal("", feedback -> {});
        gate.awaitArrivals(2);
        rig.far().close();
        Expect.lost(call);
        Expect.end(GoalStatus.ABORTED, goal);
    }

    @Case
    static void aClosingClientEndsItsWorkOnBothSides(Rig rig) {
        rig.set("close_grace", Rig.SHORT);
        Recorder<String> ends = new Recorder<>();
        Future<String> unsent = rig.near().createClient(rig.service("absent")).callAsync("");
        GoalHandle<String> goal = rig.serve(rig.action("long"), running -> {
                    ends.accept(GoalCases.untilCancelled(running));
                    return "";
                })
                .sendGoal("", feedback -> {});
        rig.near().close();
        Expect.failure(ErrorCode.CANCELLED, Delivery.NOT_SENT, () -> Wait.result(unsent));
        Expect.failure(ErrorCode.CANCELLED, Delivery.UNKNOWN, () -> Wait.result(goal.result()));
        ends.awaitCount(1);
    }

    @Case
    static void aClosingFactoryFlushesWhatItsPublishersAccepted(Rig rig) {
        Recorder<Integer> got = new Recorder<>();
        TopicCases.publish(rig.subscribe(rig.topic("flushed"), got), 1, 1000);
        rig.near().close();
        Expect.sequence(1, 1000, got);
    }

    @Case
    static void whatIsClosedSaysSoAndWakesItsWaiters(Rig rig) {
        InterfaceFactory factory = rig.near();
        Client<String, String> client = factory.createClient(rig.service("absent"));
        Publisher<Integer> publisher = factory.createPublisher(rig.topic("unheard"));
        List<Job<Boolean>> waiters = List.of(
                rig.start(() -> client.awaitReady(Duration.ofHours(1))),
                rig.start(() -> publisher.awaitSubscribers(1, Duration.ofHours(1))));
        Job<?> keeper = rig.start(Executors.callable(factory::awaitClose));
        factory.close();
        factory.close();
        client.close();
        waiters.forEach(waiter -> assertFalse(waiter.result()));
        keeper.result();
        for (Executable use : List.<Executable>of(
                () -> client.call(""), () -> publisher.publish(1), () -> factory.createClient(rig.service("new")))) {
            Expect.failure(ErrorCode.FAILED_PRECONDITION, Delivery.NOT_SENT, use, "closed");
        }
    }

    @Case
    static void aHandlerMayCloseItsServerOrItsFactoryAndStillAnswer(Rig rig) {
        // With so long a grace, a close that waited for its own caller would never return.
        InterfaceFactory far = rig.set("close_grace", Duration.ofHours(1)).far();
        CompletableFuture<Server> server = new CompletableFuture<>();
        server.complete(far.createServer(rig.service("once"), request -> {
            server.join().close();
            return "server closed";
        }));
        assertEquals(
                "server closed", rig.near().createClient(rig.service("once")).call(""));
        Client<String, String> last = rig.serve(rig.service("quit"), request -> {
            far.close();
            return "factory closed";
        });
        assertEquals("factory closed", last.call(""));
        rig.start(Executors.callable(far::awaitClose)).result();
    }

    @Case
    static void aCallbackMayCloseItsSubscriberOrItsClient(Rig rig) {
        rig.set("close_grace", Duration.ofHours(1));
        Recorder<Integer> got = new Recorder<>();
        CompletableFuture<Subscriber> subscriber = new CompletableFuture<>();
        subscriber.complete(rig.far().createSubscriber(rig.topic("enough"), message -> {
            subscriber.join().close();
            got.accept(message);
        }));
        Publisher<Integer> publisher = Expect.ready(rig.near().createPublisher(rig.topic("enough")), 1);
        TopicCases.publish(publisher, 1, 50);
        Wait.until("the subscriber to be gone", () -> publisher.subscriberCount() == 0);

        Client<String, String> client = rig.echo();
        assertEquals("last", Wait.result(client.callAsync("last").whenComplete((reply, failure) -> client.close())));
        Expect.sequence(1, 1, got);
    }

    @Case
    static void anInterruptedThreadClosesInOrder(Rig rig) {
        Recorder<Integer> got = new Recorder<>();
        Publisher<Integer> publisher = rig.subscribe(rig.topic("last"), got);
        InterfaceFactory near = rig.near();
        Job<Boolean> closing = rig.start(() -> {
            publisher.publish(1);
            Thread.currentThread().interrupt();
            near.close();
            return Thread.currentThread().isInterrupted();
        });
        assertTrue(closing.result(), "the thread stays interrupted");
        Expect.sequence(1, 1, got);
    }

    @Case(Case.Pace.WAITING)
    static void openingAndClosingLeavesNoThreadDescriptorMappingOrFile(Rig rig) {
        ChildJvm child = rig.child(Child.Role.CHURN);
        String line;
        do {
            line = child.awaitLine("churn ");
        } while (line.equals("goes on"));
        assertEquals("left []", line);
        assertEquals(List.of(), rig.directory.files());
    }
}
