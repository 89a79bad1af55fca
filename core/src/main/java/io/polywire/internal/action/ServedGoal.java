package io.polywire.internal.action;

import io.polywire.ActionHandler;
import io.polywire.ErrorCode;
import io.polywire.GoalContext;
import io.polywire.InterfaceOptions;
import io.polywire.internal.exchange.ExchangeServer;
import io.polywire.internal.exchange.Incoming;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A goal's state machine. The server alone decides how a goal ends, so both sides agree. */
final class ServedGoal<G, F, R> extends Incoming {
    private final ActionCodecs<G, F, R> codecs;
    private final ActionHandler<G, F, R> handler;
    private final UUID id;
    private final FeedbackWindow window;
    private final GoalContext<G, F> context = new Context();

    // Written under this.
    private volatile @Nullable G goal;
    private volatile boolean accepted;
    private boolean cancelAsked;
    private boolean returned;

    ServedGoal(ExchangeServer server, Arrival arrival, ActionCodecs<G, F, R> codecs, ActionHandler<G, F, R> handler) {
        super(server, arrival);
        this.codecs = codecs;
        this.handler = handler;
        this.id = Objects.requireNonNullElseGet(request.goalId(), UUID::randomUUID);
        this.window = new FeedbackWindow(spec.settings().get(CoreSettings.STALL_TIMEOUT));
    }

    @Override
    protected void work(long now) throws Exception {
        G decoded = decode(codecs.goal());
        if (!handler.acceptGoal(decoded)) {
            end(Reply.of(Reply.Kind.REJECTED));
            return;
        }
        if (!accept(decoded)) {
            end(Reply.error(
                    ErrorCode.DEADLINE_EXCEEDED,
                    "The goal for " + name() + " was accepted too late, so it did not run"));
            return;
        }
        try {
            finish(handler.execute(context));
        } finally {
            window.close();
        }
    }

    private synchronized boolean accept(G decoded) {
        if (isCancelled()) {
            return false;
        }
        goal = decoded;
        accepted = true;
        progress(Reply.of(Reply.Kind.ACCEPTED));
        if (cancelAsked) {
            spec.threads().dedicate(this::decideCancel);
        }
        return true;
    }

    private void finish(@Nullable R result) {
        boolean canceled;
        synchronized (this) {
            returned = true;
            canceled = isCancelled();
        }
        Reply.Kind kind = canceled ? Reply.Kind.CANCELED : Reply.Kind.OK;
        end(canceled && result == null ? Reply.of(kind) : Reply.of(kind, encode(codecs.result(), result)));
    }

    @Override
    public void signal(Signal signal) {
        switch (signal.kind()) {
            case CREDIT -> window.credit(signal.count());
            case CANCEL -> askCancel();
            case ABANDON -> {
                window.close();
                abandon(!accepted || spec.options().orphanPolicy() == InterfaceOptions.OrphanPolicy.CANCEL);
            }
        }
    }

    /** Requests that come while one is being decided share its answer. */
    private synchronized void askCancel() {
        if (!cancelAsked) {
            cancelAsked = true;
            if (accepted) {
                spec.threads().dedicate(this::decideCancel);
            }
        }
    }

    private void decideCancel() {
        boolean granted;
        try {
            granted = isCancelled() || (isHeard() && within(() -> handler.acceptCancel(context)));
        } catch (Throwable e) {
            spec.events().callbackFailed(e);
            granted = false;
        }
        synchronized (this) {
            cancelAsked = false;
            if (returned) {
                return;
            }
            if (granted) {
                cancel();
            }
            progress(Reply.of(granted ? Reply.Kind.CANCEL_ACCEPTED : Reply.Kind.CANCEL_REFUSED));
        }
    }

    private void sendFeedback(F feedback) {
        Payload payload = encode(codecs.feedback(), feedback);
        if (caller.foreign() || window.reserve(payload.size())) {
            progress(Reply.of(Reply.Kind.FEEDBACK, payload));
        } else {
            spec.events().dropped(protocol(), 1, "the client of a goal is not taking its feedback");
        }
    }

    @Override
    protected Reply failure(Throwable thrown) {
        return accepted ? failure(thrown, Reply.Kind.ABORTED, ErrorCode.ABORTED) : super.failure(thrown);
    }

    @Override
    protected Reply cutShort() {
        return accepted
                ? new Reply(Reply.Kind.ABORTED, null, ErrorCode.ABORTED, "The " + spec + " closed while the goal ran")
                : super.cutShort();
    }

    @Override
    protected void hurry() {
        cancel();
    }

    /** The deadline bounds only the acceptance. */
    @Override
    protected long deadline() {
        return accepted ? Request.NO_DEADLINE : super.deadline();
    }

    /** Apart from the goal, whose lock a connection's reader takes, so that handlers may synchronize on it. */
    private final class Context implements GoalContext<G, F> {
        @Override
        public UUID id() {
            return id;
        }

        @Override
        @SuppressWarnings("NullAway") // It is set before any handler sees this context, and null only for a Void goal.
        public G goal() {
            return goal;
        }

        @Override
        public void publishFeedback(F feedback) {
            sendFeedback(feedback);
        }

        @Override
        public boolean isCancelRequested() {
            return isCancelled();
        }

        @Override
        public String toString() {
            return "goal " + id + " for " + name();
        }
    }
}
