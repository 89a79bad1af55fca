package io.polywire.systemtests.soak.load;

import io.polywire.ActionClient;
import io.polywire.CallOptions;
import io.polywire.Client;
import io.polywire.ErrorCode;
import io.polywire.GoalHandle;
import io.polywire.GoalResult;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.systemtests.soak.check.Entry;
import io.polywire.systemtests.soak.check.Journal;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Future;

/** Sends calls and goals to one lane of another seat. */
final class Requester implements Driver {
    private static final Duration USUAL_LIMIT = Duration.ofSeconds(2);
    private static final int LONGEST_REST_MILLIS = 200;
    private static final int LONGEST_DELAY_MILLIS = 40;

    private final Journal journal;
    private final Lane lane;
    private final SplittableRandom random;
    private final Client<Parcel, Parcel> calls;
    private final ActionClient<Parcel, Parcel, Parcel> goals;
    private long sent;

    Requester(InterfaceFactory factory, Journal journal, Lane lane, SplittableRandom random) {
        this.journal = journal;
        this.lane = lane;
        this.random = random;
        this.calls = factory.createClient(lane.service(), lane.options());
        this.goals = factory.createActionClient(lane.action(), lane.options());
    }

    @Override
    public Duration step() {
        switch (random.nextInt(10)) {
            case 0, 1 -> sendGoal(random.nextInt(GoalPlan.ALL.size()));
            case 2, 3 -> callAtOnce(2 + random.nextInt(4));
            // The reply comes at about the deadline, or while the next call waits for its own.
            case 4 -> call(random.nextInt(LONGEST_DELAY_MILLIS), Duration.ofMillis(LONGEST_DELAY_MILLIS / 2));
            default -> call(0, USUAL_LIMIT);
        }
        return Duration.ofMillis(random.nextInt(LONGEST_REST_MILLIS));
    }

    @Override
    public void proveRecovery() {
        Wait.until("a call to " + lane, () -> call(0, USUAL_LIMIT));
        Wait.until("a goal to " + lane, () -> sendGoal(GoalPlan.ALL.indexOf(GoalPlan.SUCCEED)));
    }

    private boolean call(int delay, Duration limit) {
        Parcel request = next(delay);
        return settle(request, () -> answered(request, calls.call(request, limit)));
    }

    private void callAtOnce(int count) {
        Map<Parcel, Future<Parcel>> pending = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            Parcel request = next(random.nextInt(LONGEST_DELAY_MILLIS));
            pending.put(request, calls.callAsync(request, USUAL_LIMIT));
        }
        pending.forEach((request, reply) -> settle(request, () -> answered(request, Wait.result(reply))));
    }

    private void answered(Parcel request, Parcel reply) {
        note(Entry.Kind.CALL_ANSWERED, request, reply.checked(journal, lane).token());
    }

    private boolean sendGoal(int plan) {
        Parcel goal = next(plan);
        return settle(goal, () -> {
            GoalHandle<Parcel> handle = goals.sendGoal(
                    goal,
                    feedback -> note(
                            Entry.Kind.FEEDBACK,
                            goal,
                            feedback.checked(journal, lane).token(),
                            feedback.number()),
                    CallOptions.defaults().withTimeout(USUAL_LIMIT));
            if (GoalPlan.of(goal) == GoalPlan.CANCEL) {
                Wait.elapse(Duration.ofMillis(random.nextInt(LONGEST_REST_MILLIS)));
                Wait.until(
                        "a cancel of " + goal.token(),
                        () -> handle.cancel() || handle.result().isDone());
            }
            GoalResult<Parcel> result = Wait.result(handle.result());
            note(Entry.Kind.GOAL_ENDED, goal, result.status(), tokenIn(result, goal));
        });
    }

    private String tokenIn(GoalResult<Parcel> result, Parcel goal) {
        return switch (result.status()) {
            case REJECTED -> goal.token();
            case ABORTED -> result.error().orElseThrow().getMessage().replaceAll("(?s).*<(.*)>.*", "$1");
            default ->
                result.value() == null
                        ? "nothing"
                        : result.value().checked(journal, lane).token();
        };
    }

    /** Returns whether the exchange was answered. */
    private boolean settle(Parcel request, Runnable exchange) {
        try {
            exchange.run();
            return true;
        } catch (InterfaceException e) {
            note(Entry.Kind.FAILED, request, e.delivery(), e.code());
            if (e.code() != ErrorCode.UNAVAILABLE && e.code() != ErrorCode.DEADLINE_EXCEEDED) {
                journal.note(Entry.Kind.SURPRISE, lane.name(), request.token() + " failed with " + e);
            }
            return false;
        }
    }

    private Parcel next(long number) {
        Parcel request = Parcel.of(journal.process() + ">" + lane.seat() + lane.name() + "#" + ++sent, number);
        note(Entry.Kind.SENT, request);
        return request;
    }

    private void note(Entry.Kind kind, Parcel about, Object... details) {
        journal.note(kind, lane.name(), about.token(), details);
    }
}
