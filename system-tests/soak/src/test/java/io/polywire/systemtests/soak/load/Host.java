package io.polywire.systemtests.soak.load;

import io.polywire.ActionHandler;
import io.polywire.CallContext;
import io.polywire.ErrorCode;
import io.polywire.GoalContext;
import io.polywire.GoalStatus;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceHandle;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.systemtests.soak.check.Entry;
import io.polywire.systemtests.soak.check.GoalRule;
import io.polywire.systemtests.soak.check.Journal;
import io.polywire.testkit.Wait;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** The passive side of a lane: it serves its calls and goals, and listens to the other seats. */
final class Host implements ActionHandler<Parcel, Parcel, Parcel> {
    private final Journal journal;
    private final Lane lane;
    private final AtomicInteger running = new AtomicInteger();

    Host(InterfaceFactory factory, Journal journal, Lane lane) {
        this.journal = journal;
        this.lane = lane;
        succeed(() -> factory.createServer(lane.service(), this::answer, lane.options()));
        succeed(() -> factory.createActionServer(lane.action(), this, lane.options()));
        for (Lane other : lane.others()) {
            CompletableFuture<Subscriber> subscriber = new CompletableFuture<>();
            Topic<Parcel> topic = other.topic();
            subscriber.complete(factory.createSubscriber(
                    topic,
                    message -> journal.note(
                            Entry.Kind.RECEIVED,
                            lane.name(),
                            message.checked(journal, lane).token(),
                            message.number(),
                            topic.name(),
                            subscriber.join().droppedCount()),
                    lane.options()));
        }
    }

    /** A killed predecessor holds the name until its death has been noticed. */
    private static void succeed(Supplier<InterfaceHandle> server) {
        Wait.until("the predecessor's name", () -> {
            try {
                return server.get() != null;
            } catch (InterfaceException e) {
                if (e.code() != ErrorCode.ALREADY_EXISTS) {
                    throw e;
                }
                return false;
            }
        });
    }

    private Parcel answer(Parcel request) {
        note(
                Entry.Kind.CALL_RAN,
                request.checked(journal, lane),
                CallContext.current().protocol().id());
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(request.number()));
        return request;
    }

    @Override
    public boolean acceptGoal(Parcel goal) {
        note(Entry.Kind.GOAL_OFFERED, goal.checked(journal, lane));
        if (GoalPlan.of(goal) == GoalPlan.REJECT) {
            note(Entry.Kind.GOAL_RETURNED, goal, GoalStatus.REJECTED);
            return false;
        }
        return true;
    }

    @Override
    public Parcel execute(GoalContext<Parcel, Parcel> context) {
        Parcel goal = context.goal();
        running.incrementAndGet();
        try {
            note(Entry.Kind.GOAL_RAN, goal);
            for (int i = 1; i <= GoalRule.FEEDBACK; i++) {
                context.publishFeedback(Parcel.of(goal.token(), i));
            }
            if (GoalPlan.of(goal) == GoalPlan.ABORT) {
                note(Entry.Kind.GOAL_RETURNED, goal, GoalStatus.ABORTED);
                throw new InterfaceException(ErrorCode.ABORTED, "<" + goal.token() + ">");
            }
            while (GoalPlan.of(goal) == GoalPlan.CANCEL && !context.isCancelRequested()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            }
            note(
                    Entry.Kind.GOAL_RETURNED,
                    goal,
                    context.isCancelRequested() ? GoalStatus.CANCELED : GoalStatus.SUCCEEDED);
            return goal;
        } finally {
            running.decrementAndGet();
        }
    }

    boolean isIdle() {
        return running.get() == 0;
    }

    private void note(Entry.Kind kind, Parcel about, Object... details) {
        journal.note(kind, lane.name(), about.token(), details);
    }
}
