package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.ActionClient;
import io.polywire.ActionHandler;
import io.polywire.CallContext;
import io.polywire.CallOptions;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.GoalContext;
import io.polywire.GoalHandle;
import io.polywire.GoalResult;
import io.polywire.GoalStatus;
import io.polywire.InterfaceException;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** Goals: acceptance, feedback, cancels and ends. */
final class GoalCases {
    private GoalCases() {}

    /** Runs until it is asked to stop. */
    static String untilCancelled(GoalContext<String, Integer> goal) {
        Wait.until("a cancel", goal::isCancelRequested);
        return "stopped";
    }

    @Case
    static void eachGoalIsOneOrderedStream(Rig rig) {
        ActionClient<String, Integer, String> client = rig.serve(rig.action("count"), goal -> {
            int base = Integer.parseInt(goal.goal());
            IntStream.rangeClosed(base + 1, base + 5).forEach(goal::publishFeedback);
            return goal.id().toString();
        });
        for (int round = 0; round < Soak.count(10, 1250); round++) {
            List<Job<?>> goals = new ArrayList<>();
            for (int base = 0; base < 40; base += 10) {
                int own = base;
                goals.add(rig.start(Executors.callable(() -> {
                    Recorder<Integer> feedback = new Recorder<>();
                    GoalHandle<String> goal = client.sendGoal(Integer.toString(own), feedback);
                    assertEquals(
                            goal.id().toString(),
                            Expect.end(GoalStatus.SUCCEEDED, goal).value());
                    assertEquals(5, feedback.size(), "feedback before the end");
                    Expect.sequence(own + 1, own + 5, feedback);
                    assertFalse(goal.cancel());
                })));
            }
            goals.forEach(Job::result);
        }
    }

    @Case
    static void aRejectedGoalNeverRuns(Rig rig) {
        Recorder<String> ran = new Recorder<>();
        ActionClient<String, Integer, String> client = rig.serve(rig.action("picky"), new ActionHandler<>() {
            @Override
            public boolean acceptGoal(String goal) {
                if (goal.equals("forbidden")) {
                    throw new InterfaceException(ErrorCode.PERMISSION_DENIED, "not you");
                }
                return CallContext.current().metadata().containsKey("ticket");
            }

            @Override
            public String execute(GoalContext<String, Integer> goal) {
                ran.accept(goal.goal());
                return "deadline " + CallContext.current().remaining().isPresent();
            }
        });
        assertNull(Expect.end(GoalStatus.REJECTED, client.sendGoal("bad", feedback -> {}))
                .value());
        Expect.failure(ErrorCode.FAILED_PRECONDITION, Delivery.ANSWERED, () -> client.execute("bad", feedback -> {}));
        Expect.failure(
                ErrorCode.PERMISSION_DENIED,
                Delivery.ANSWERED,
                () -> client.sendGoal("forbidden", feedback -> {}),
                "not you");
        GoalHandle<String> good =
                client.sendGoal("good", feedback -> {}, CallOptions.defaults().withMetadata("ticket", "1"));
        assertEquals("deadline false", Expect.end(GoalStatus.SUCCEEDED, good).value());
        assertEquals(List.of("good"), ran.all());
    }

    @Case
    static void anAcceptedCancelEndsThatGoalAloneAsCanceled(Rig rig) {
        ActionClient<String, Integer, String> client = rig.serve(rig.action("long"), GoalCases::untilCancelled);
        GoalHandle<String> other = client.sendGoal("other", feedback -> {});
        for (int i = 0; i < Soak.count(3, 100); i++) {
            GoalHandle<String> goal = client.sendGoal("", feedback -> {});
            assertTrue(goal.cancel());
            assertEquals("stopped", Expect.end(GoalStatus.CANCELED, goal).value());
        }
        assertEquals(GoalStatus.EXECUTING, other.status());
        assertTrue(other.cancel());
    }

    @Case
    static void aRefusedCancelLetsTheGoalSucceed(Rig rig) {
        Gate gate = rig.gate();
        ActionClient<String, Integer, String> client = rig.serve(rig.action("stubborn"), new ActionHandler<>() {
            @Override
            public String execute(GoalContext<String, Integer> goal) {
                gate.pass();
                return "asked to stop: " + goal.isCancelRequested();
            }

            @Override
            public boolean acceptCancel(GoalContext<String, Integer> goal) {
                return false;
            }
        });
        GoalHandle<String> goal = client.sendGoal("", feedback -> {});
        assertFalse(rig.start(goal::cancel).result());
        assertEquals(GoalStatus.EXECUTING, goal.status());
        gate.open();
        assertEquals(
                "asked to stop: false", Expect.end(GoalStatus.SUCCEEDED, goal).value());
    }

    @Case
    static void aCancelThatRacesTheEndHasOneOutcomeOnBothSides(Rig rig) {
        ActionClient<String, Integer, String> client =
                rig.serve(rig.action("brief"), goal -> goal.isCancelRequested() ? "saw it" : "done");
        for (int i = 0; i < Soak.count(15, 1000); i++) {
            GoalHandle<String> goal = client.sendGoal("", feedback -> {});
            boolean accepted = goal.cancel();
            GoalResult<String> end = Wait.result(goal.result());
            assertTrue(end.status() == GoalStatus.CANCELED || (!accepted && "done".equals(end.value())), end::toString);
        }
    }

    @Case
    static void aHandlerThatThrowsAbortsItsGoal(Rig rig) {
        ActionClient<String, Integer, String> client = rig.serve(rig.action("doomed"), goal -> {
            goal.publishFeedback(1);
            throw goal.goal().equals("coded")
                    ? new InterfaceException(ErrorCode.OUT_OF_RANGE, "too far")
                    : new IllegalStateException("motor stalled");
        });
        Recorder<Integer> feedback = new Recorder<>();
        InterfaceException error = Expect.end(GoalStatus.ABORTED, client.sendGoal("coded", feedback))
                .error()
                .orElseThrow();
        assertEquals(ErrorCode.OUT_OF_RANGE, error.code());
        assertEquals("too far", error.getMessage());
        assertEquals(List.of(1), feedback.all());
        Expect.failure(ErrorCode.ABORTED, Delivery.ANSWERED, () -> client.execute("", feedback), "motor stalled");
    }

    @Case
    static void aSlowFeedbackCallbackLosesNothingAndHoldsUpNoCancel(Rig rig) {
        int count = 1500;
        Gate gate = rig.gate();
        Recorder<Integer> feedback = new Recorder<>();
        GoalHandle<String> goal = rig.serve(rig.action("chatty"), running -> {
                    IntStream.rangeClosed(1, count).forEach(running::publishFeedback);
                    return untilCancelled(running);
                })
                .sendGoal("", gate.before(feedback));
        gate.awaitArrivals(1);
        assertTrue(goal.cancel());
        assertFalse(goal.result().isDone());
        gate.open();
        Expect.end(GoalStatus.CANCELED, goal);
        assertEquals(count, feedback.size());
        Expect.sequence(1, count, feedback);
    }

    @Case
    static void aFeedbackCallbackMayCancelItsGoal(Rig rig) {
        CompletableFuture<GoalHandle<String>> handle = new CompletableFuture<>();
        Recorder<Boolean> answers = new Recorder<>();
        ActionClient<String, Integer, String> client = rig.serve(rig.action("long"), goal -> {
            goal.publishFeedback(1);
            return untilCancelled(goal);
        });
        handle.complete(
                client.sendGoal("", feedback -> answers.accept(handle.join().cancel())));
        Expect.end(GoalStatus.CANCELED, handle.join());
        assertEquals(List.of(true), answers.all());
    }

    @Case
    static void interruptingExecuteAsksTheServerToCancel(Rig rig) {
        Recorder<String> ends = new Recorder<>();
        Recorder<Integer> feedback = new Recorder<>();
        ActionClient<String, Integer, String> client = rig.serve(rig.action("long"), goal -> {
            goal.publishFeedback(1);
            ends.accept(untilCancelled(goal));
            return "";
        });
        Job<String> waiting = rig.start(() -> client.execute("", feedback));
        feedback.awaitCount(1);
        waiting.interrupt();
        Expect.failure(ErrorCode.CANCELLED, Delivery.UNKNOWN, waiting::result);
        ends.awaitCount(1);
    }

    @Case
    static void aGoalWaitsForItsServerUntilItsDeadline(Rig rig) {
        ActionClient<String, Integer, String> client = rig.near().createActionClient(rig.action("late"));
        Expect.failure(
                ErrorCode.UNAVAILABLE,
                Delivery.NOT_SENT,
                () -> client.sendGoal(
                        "expired", feedback -> {}, CallOptions.defaults().withTimeout(Rig.SHORT)));
        Job<String> waiting = rig.start(() -> client.execute("waiting", feedback -> {}));
        rig.far().createActionServer(rig.action("late"), GoalContext::goal);
        assertEquals("waiting", waiting.result());
    }
}
