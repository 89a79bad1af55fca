package io.polywire.internal.action;

import io.polywire.CallOptions;
import io.polywire.ErrorCode;
import io.polywire.GoalHandle;
import io.polywire.GoalResult;
import io.polywire.GoalStatus;
import io.polywire.InterfaceException;
import io.polywire.internal.exchange.Outgoing;
import io.polywire.internal.exchange.Target;
import io.polywire.internal.threads.Deadlines;
import io.polywire.internal.threads.SerialExecutor;
import io.polywire.internal.threads.Threads;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A goal on the client's side. Feedback and the end pass through one queue; answers to cancels go past it. */
final class SentGoal<G, F, R> extends Outgoing<ActionCodecs<G, F, R>> {
    private final ActionCodecs<G, F, R> codecs;
    private final Consumer<F> callback;
    private final UUID id;
    private final Executor inOrder;
    private final FeedbackCredits credits = new FeedbackCredits();
    private final CompletableFuture<GoalResult<R>> result = new CompletableFuture<>();

    // Guarded by this.
    private GoalStatus status = GoalStatus.EXECUTING;
    private boolean decided;
    private boolean over;
    private @Nullable InterfaceException undecided;
    private int cancelAnswers;
    private boolean cancelAccepted;

    SentGoal(GoalClient<G, F, R> client, CallOptions options, Consumer<F> callback, UUID id) {
        super(client, options, id);
        this.codecs = client.codecs;
        this.callback = callback;
        this.id = id;
        this.inOrder = new SerialExecutor(task -> client.spec().threads().dispatchTimed(client.callbacks, task));
    }

    /** Sends the goal, waits until it is accepted or rejected, and returns the user's handle. */
    @SuppressWarnings("FutureReturnValueIgnored") // The stage only passes a cancel on.
    GoalHandle<R> send(G goal) {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterfaceException(
                    ErrorCode.CANCELLED, "The goal for " + client.name() + " was not sent: its thread is interrupted");
        }
        Threads.aboutToBlock();
        start(goal, ActionCodecs::goal, codecs, false);
        while (!awaitDecision()) {
            if (Thread.currentThread().isInterrupted()) {
                abort(ErrorCode.CANCELLED, "its thread was interrupted");
            } else {
                expire();
            }
        }
        result.whenComplete((ended, failure) -> signal(Signal.CANCEL));
        return new Handle();
    }

    private synchronized boolean awaitDecision() {
        Deadlines.await(this, deadline, () -> decided);
        if (undecided != null) {
            throw GoalClient.here(undecided);
        }
        return decided;
    }

    @Override
    protected synchronized void onProgress(Reply reply, Target<ActionCodecs<G, F, R>> from) {
        decided = true;
        Payload payload = reply.payload();
        if (reply.kind() == Reply.Kind.FEEDBACK && payload != null) {
            if (credits.offer(payload.size())) {
                inOrder.execute(() -> deliver(payload, from));
            } else {
                client.spec().events().dropped(from.route().protocol(), 1, "a goal's feedback queue is full");
            }
        } else if (reply.kind() == Reply.Kind.CANCEL_ACCEPTED) {
            status = GoalStatus.CANCELING;
            cancelAccepted = true;
            cancelAnswers++;
        } else if (reply.kind() == Reply.Kind.CANCEL_REFUSED) {
            cancelAnswers++;
        }
        notifyAll();
    }

    private void deliver(Payload payload, Target<ActionCodecs<G, F, R>> from) {
        try {
            F feedback = decode(from.codecs().feedback(), payload, from);
            try {
                callback.accept(feedback);
            } catch (Throwable e) {
                client.spec().events().callbackFailed(e);
            }
        } catch (InterfaceException misfit) {
            client.spec().events().dropped(from.route().protocol(), 1, misfit.getMessage());
        }
        credits.consume(payload.size()).ifPresent(this::signal);
    }

    @Override
    protected synchronized void onEnd(Reply reply, Target<ActionCodecs<G, F, R>> from) {
        if (reply.kind() == Reply.Kind.ERROR && !decided) {
            onFailure(errorOf(reply, ErrorCode.UNKNOWN));
            return;
        }
        GoalStatus end = switch (reply.kind()) {
            case OK -> GoalStatus.SUCCEEDED;
            case CANCELED -> GoalStatus.CANCELED;
            case REJECTED -> GoalStatus.REJECTED;
            default -> GoalStatus.ABORTED;
        };
        status = end;
        Runnable completion = () -> complete(end, reply, from);
        if (end == GoalStatus.REJECTED && !decided) {
            // Nobody has the future yet, so no user code runs here, and it is done when sendGoal returns.
            completion.run();
        } else {
            inOrder.execute(completion);
        }
        markOver();
    }

    private void complete(GoalStatus end, Reply reply, Target<ActionCodecs<G, F, R>> from) {
        try {
            R value = reply.payload() == null ? null : decode(from.codecs().result(), reply.payload(), from);
            boolean threw = end == GoalStatus.ABORTED && reply.code() != null;
            result.complete(new GoalResult<>(
                    end, value, threw ? Optional.of(errorOf(reply, ErrorCode.ABORTED)) : Optional.empty()));
        } catch (RuntimeException | Error e) {
            result.completeExceptionally(e);
        }
    }

    @Override
    protected synchronized void onFailure(InterfaceException failure) {
        if (decided) {
            inOrder.execute(() -> result.completeExceptionally(failure));
        } else {
            undecided = failure;
        }
        markOver();
    }

    private void markOver() {
        decided = true;
        over = true;
        notifyAll();
    }

    private boolean askCancel() {
        int answersBefore;
        synchronized (this) {
            if (over || status == GoalStatus.CANCELING) {
                return !over;
            }
            answersBefore = cancelAnswers;
        }
        signal(Signal.CANCEL);
        synchronized (this) {
            Deadlines.await(this, Deadlines.after(client.timeout()), () -> over || cancelAnswers != answersBefore);
            return cancelAccepted || status == GoalStatus.CANCELED;
        }
    }

    /** Apart from the goal, whose lock a connection's reader takes, so that users may synchronize on it. */
    private final class Handle implements GoalHandle<R> {
        @Override
        public UUID id() {
            return id;
        }

        @Override
        public GoalStatus status() {
            synchronized (SentGoal.this) {
                return status;
            }
        }

        @Override
        public boolean cancel() {
            return askCancel();
        }

        @Override
        public CompletableFuture<GoalResult<R>> result() {
            return result;
        }

        @Override
        public String toString() {
            return "goal " + id + " for " + client.name();
        }
    }
}
