package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.CallContext;
import io.polywire.CallOptions;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.GoalHandle;
import io.polywire.GoalStatus;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.ProtocolUnavailableException;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Deadlines, cancellation and interrupts. */
final class DeadlineCases {
    private DeadlineCases() {}

    @Case
    static void aCallThatExpiredUnsentIsNeverSent(Rig rig) {
        Client<String, String> client = rig.near().createClient(rig.service("absent"));
        long start = System.nanoTime();
        InterfaceException error = Expect.failure(
                ErrorCode.UNAVAILABLE, Delivery.NOT_SENT, () -> client.call("expired", Rig.SHORT), client.name());
        assertTrue(System.nanoTime() - start >= Rig.SHORT.toNanos(), "it waits until its deadline");
        assertEquals(
                Set.of(rig.protocol),
                assertInstanceOf(ProtocolUnavailableException.class, error)
                        .reasons()
                        .keySet());
        assertTrue(client.callAsync("cancelled").cancel(false));

        Recorder<String> handled = new Recorder<>();
        rig.far().createServer(rig.service("absent"), request -> {
            handled.accept(request);
            return request;
        });
        client.call("fresh");
        rig.far().close();
        assertEquals(List.of("fresh"), handled.all());
    }

    @Case
    static void theDeadlineTravelsAndBoundsCallsInsideTheHandler(Rig rig) {
        Duration limit = Wait.PATIENCE.multipliedBy(2);
        Service<String, Duration> inner = Service.of(rig.name("inner"), String.class, Duration.class);
        rig.near()
                .createServer(
                        inner, request -> CallContext.current().remaining().orElseThrow());
        Client<String, Duration> onward = rig.far().createClient(inner);
        Client<String, Duration> client = rig.serve(
                Service.of(rig.name("outer"), String.class, Duration.class),
                request -> onward.call(request, Duration.ofDays(1)));
        Duration left = client.call("", limit);
        assertTrue(left.compareTo(Wait.PATIENCE) > 0 && left.compareTo(limit) <= 0, left + " left of " + limit);
        assertTrue(client.call("", Duration.ofDays(365_000)).toHours() >= 23, "an endless deadline does not overflow");
    }

    @Case
    static void bothSidesLearnThatTheDeadlineHasPassed(Rig rig) {
        Gate gate = rig.gate();
        Recorder<CallContext> cancelled = new Recorder<>();
        Client<String, String> client = rig.serve(rig.service("slow"), request -> reportCancel(cancelled, gate));
        // On a busy machine a short call can expire before its handler starts.
        for (Duration limit = Rig.SHORT; gate.arrivals() == 0; limit = limit.multipliedBy(2)) {
            Duration now = limit;
            Expect.failure(ErrorCode.DEADLINE_EXCEEDED, Delivery.UNKNOWN, () -> callUntilExpiry(client, now));
        }
        assertTrue(cancelled.awaitCount(1).get(0).isCancelled());
    }

    /** A server may see the deadline first and say so; only a call that the caller gave up counts here. */
    private static void callUntilExpiry(Client<String, String> client, Duration limit) {
        try {
            client.call("", limit);
        } catch (InterfaceException e) {
            if (e.delivery() == Delivery.UNKNOWN) {
                throw e;
            }
            callUntilExpiry(client, limit.multipliedBy(2));
        }
    }

    @Case
    static void cancellingTheFutureTellsTheServer(Rig rig) {
        Gate gate = rig.gate();
        Recorder<CallContext> cancelled = new Recorder<>();
        Client<String, String> client = rig.serve(rig.service("slow"), request -> reportCancel(cancelled, gate));
        Future<String> call = client.callAsync("", Duration.ofHours(1));
        gate.awaitArrivals(1);
        assertTrue(call.cancel(false));
        assertTrue(cancelled.awaitCount(1).get(0).isCancelled());
    }

    @Case
    static void anInterruptCancelsOneCallAndSparesTheConnection(Rig rig) {
        Gate gate = rig.gate();
        Recorder<CallContext> cancelled = new Recorder<>();
        Client<String, String> client = rig.serve(rig.service("slow"), request -> reportCancel(cancelled, gate));
        Job<Boolean> victim = rig.start(() -> {
            Expect.failure(ErrorCode.CANCELLED, Delivery.UNKNOWN, () -> client.call("", Duration.ofHours(1)));
            Expect.failure(ErrorCode.CANCELLED, Delivery.NOT_SENT, () -> client.call(""));
            return Thread.currentThread().isInterrupted();
        });
        gate.awaitArrivals(1);
        Job<String> bystander = rig.start(() -> client.call(""));
        gate.awaitArrivals(2);
        victim.interrupt();
        assertTrue(victim.result(), "the thread stays interrupted");
        cancelled.awaitCount(1);
        gate.open();
        assertEquals("passed", bystander.result());
        assertEquals(1, cancelled.size());
    }

    private static String reportCancel(Recorder<CallContext> cancelled, Gate gate) {
        CallContext call = CallContext.current();
        call.onCancel(() -> cancelled.accept(call));
        return gate.pass("passed");
    }

    @Case
    static void lateRepliesReachNoOtherCallAndNothingStaysPending(Rig rig) {
        // With so long a grace, closing returns only if nothing is pending.
        rig.set("close_grace", Duration.ofHours(1));
        CompletableFuture<String> late = new CompletableFuture<>();
        rig.far()
                .createAsyncServer(
                        rig.service("late"),
                        request -> request.equals("late") ? late : CompletableFuture.completedFuture(request));
        Client<String, String> client = Expect.ready(rig.near().createClient(rig.service("late")));
        List<CompletableFuture<String>> expired = Stream.generate(() -> client.callAsync("late", Rig.SHORT))
                .limit(Soak.count(200, 10_000))
                .toList();
        for (Future<String> call : expired) {
            InterfaceException error = assertThrows(InterfaceException.class, () -> Wait.result(call));
            assertTrue(
                    error.code() == ErrorCode.DEADLINE_EXCEEDED || error.delivery() == Delivery.NOT_SENT,
                    error::toString);
        }
        Job<Boolean> replies = rig.start(() -> late.complete("late reply"));
        for (int i = 0; i < 20; i++) {
            assertEquals("fresh" + i, client.call("fresh" + i));
        }
        assertTrue(replies.result());
        client.close();
    }

    @Case(Case.Pace.WAITING)
    static void silenceEndsNeitherAGoalNorALongCallNorASubscription(Rig rig) {
        rig.set("liveness_timeout", Rig.LIVENESS).set("call_timeout", "1s").set("stall_timeout", "1s");
        CallOptions patient = CallOptions.defaults().withTimeout(Duration.ofHours(1));
        Gate gate = rig.gate();
        Recorder<Integer> messages = new Recorder<>();
        Publisher<Integer> publisher = rig.subscribe(rig.topic("idle"), messages);
        Future<String> call = rig.serve(rig.service("long"), gate::pass).callAsync("reply", patient);
        GoalHandle<String> goal = rig.serve(rig.action("silent"), running -> gate.pass(running.goal()))
                .sendGoal("result", feedback -> {}, patient);
        gate.awaitArrivals(2);
        Wait.elapse(Duration.ofSeconds(Soak.count(6, 70)));
        gate.open();
        publisher.publish(1);
        assertEquals("reply", Wait.result(call));
        assertEquals("result", Expect.end(GoalStatus.SUCCEEDED, goal).value());
        Expect.sequence(1, 1, messages);
        assertEquals(List.of(), rig.events(rig.near()).of(InterfaceEvent.Kind.PEER_LOST));
        assertEquals(List.of(), rig.events(rig.far()).of(InterfaceEvent.Kind.PEER_LOST));
    }
}
