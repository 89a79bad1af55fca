package io.polywire.internal.exchange;

import io.polywire.CallOptions;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.ProtocolUnavailableException;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.Exchange;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A call or a goal on the client's side. It waits for a server, is sent again only after a proof that it was not
 * delivered, and ends exactly once. The hooks run on a transport's thread, so they run no user code.
 *
 * @param <C> the client's set of codecs
 */
public abstract class Outgoing<C> extends OpenSet.Member {
    /** The pause before a request goes again to servers that have all refused it. */
    private static final Duration BACK_OFF = Duration.ofMillis(20);

    protected final ExchangeClient<C> client;
    protected final long deadline;
    private final boolean bornExpired;
    private final Map<String, String> metadata;
    private final @Nullable UUID goalId;

    // Set by start(), before any other thread learns of this exchange.
    private @Nullable Function<C, Payload> encoder;
    private int heldBytes;

    // Guarded by this.
    private @Nullable Attempt<C> attempt;
    private List<Target<C>> refused = List.of();
    private @Nullable String refusal;
    private boolean progressed;
    private boolean ended;

    protected Outgoing(ExchangeClient<C> client, CallOptions options, @Nullable UUID goalId) {
        this.client = client;
        long now = System.nanoTime();
        this.deadline = client.deadline(now, options);
        this.bornExpired = deadline - now <= 0;
        this.metadata = client.metadata(options);
        this.goalId = goalId;
    }

    /** Takes a reply that is not the end. It runs under this object's lock, so none comes after the end. */
    protected abstract void onProgress(Reply reply, Target<C> from);

    /** Takes the server's last word. */
    protected abstract void onEnd(Reply reply, Target<C> from);

    /** Takes the end of an exchange that got no last word. */
    protected abstract void onFailure(InterfaceException failure);

    /**
     * Encodes the request and sends it, or holds it until there is a server. Returns the exchange to drive.
     *
     * @param codecOf picks the request's codec from a set
     * @param general the set to use while no transport is chosen
     * @throws InterfaceException if it cannot start; no hook is then called
     */
    protected final <Q> Exchange start(Q value, Function<C, PayloadCodec<Q>> codecOf, C general, boolean blocking) {
        Target<C> target = client.servers.pick(List.of());
        try {
            if (bornExpired) {
                throw new InterfaceException(
                        ErrorCode.DEADLINE_EXCEEDED, story("its deadline had passed before it started"));
            }
            PayloadCodec<Q> first = codecOf.apply(target == null ? general : target.codecs());
            Payload payload = blocking ? first.lend(value) : first.encode(value);
            encoder = codecs -> codecOf.apply(codecs).wrote(payload)
                    ? payload
                    : codecOf.apply(codecs).transcode(payload, first);
            heldBytes = blocking || goalId != null ? 0 : payload.size();
            client.admit(this, heldBytes);
        } catch (InterfaceException e) {
            client.tally(null).failedToStart();
            throw e;
        }
        if (target == null) {
            resend();
            return Exchange.ENDED;
        }
        return send(target, blocking);
    }

    private Exchange send(Target<C> target, boolean blocking) {
        Payload payload;
        try {
            payload = Objects.requireNonNull(encoder).apply(target.codecs());
            client.requestCodec(target.codecs())
                    .checkFits(payload, target.link().peer().maxMessageSize());
        } catch (InterfaceException e) {
            fail(e);
            return Exchange.ENDED;
        }
        // A lent array is the caller's again once the call has ended, so that is checked after the copy.
        if (payload.isLent() && !(blocking && target.link().borrows())) {
            payload = payload.copy();
        }
        Attempt<C> next = new Attempt<>(this, target);
        // A payload that is still lent has been neither encoded nor held since the deadline was last checked.
        if (!payload.isLent() && Deadlines.remaining(deadline) <= 0) {
            abort(ErrorCode.DEADLINE_EXCEEDED, "its deadline passed before it could be sent");
        }
        synchronized (this) {
            if (ended) {
                return Exchange.ENDED;
            }
            attempt = next;
        }
        return next.open(new Request(payload, deadline, metadata, goalId, blocking));
    }

    /** Sends to the best server that has not refused, or waits for one. */
    final void resend() {
        List<Target<C>> avoided;
        synchronized (this) {
            if (ended) {
                return;
            }
            avoided = refused;
        }
        do {
            Target<C> target = client.servers.pick(avoided);
            if (target != null) {
                send(target, false);
                return;
            }
        } while (!giveUp() && !hold(avoided));
    }

    private boolean giveUp() {
        Optional<String> mismatch = client.servers.onlyMismatch();
        if (mismatch.isPresent()) {
            fail(new InterfaceException(ErrorCode.FAILED_PRECONDITION, story(mismatch.get())));
        } else if (client.isClosing()) {
            abort(ErrorCode.CANCELLED, "its client was closed");
        } else if (client.spec().options().failFast()) {
            fail(noServer("No server of " + client.name() + " is reachable"));
        } else {
            return false;
        }
        return true;
    }

    private boolean hold(List<Target<C>> avoided) {
        if (!client.servers.hold(this, avoided)) {
            return false;
        }
        if (hasEnded()) {
            client.servers.release(this);
        } else if (!avoided.isEmpty()) {
            client.spec().threads().after(BACK_OFF, this::forgiveRefusals);
        }
        return true;
    }

    private void forgiveRefusals() {
        if (client.servers.release(this)) {
            synchronized (this) {
                refused = List.of();
            }
            client.spec().threads().execute(this::resend);
        }
    }

    final void received(Attempt<C> from, Reply reply) {
        boolean again;
        synchronized (this) {
            if (ended || from != attempt) {
                return;
            }
            if (!reply.kind().isEnd()) {
                progressed = goalId != null;
                onProgress(reply, from.target);
                return;
            }
            again = reply.kind() == Reply.Kind.NOT_DELIVERED && !progressed;
            if (again) {
                attempt = null;
                refusal = from.target.route().protocol() + ": " + reply.message();
                refused =
                        Stream.concat(refused.stream(), Stream.of(from.target)).toList();
            } else {
                ended = true;
            }
        }
        if (again) {
            client.spec().threads().execute(this::resend);
            return;
        }
        if (reply.code() != null || reply.kind() == Reply.Kind.ABORTED) {
            from.target.route().tally().error();
        }
        if (reply.kind() == Reply.Kind.LOST || reply.kind() == Reply.Kind.NOT_DELIVERED) {
            onFailure(new InterfaceException(
                    ErrorCode.UNAVAILABLE,
                    Delivery.UNKNOWN,
                    story("its server was lost on " + from.target.route().protocol() + ": " + reply.message())));
        } else {
            onEnd(reply, from.target);
        }
        client.forget(this, heldBytes, from.target.route());
    }

    final void routeLost(Route route) {
        Attempt<C> current = current();
        if (current != null && current.target.route() == route) {
            received(current, Reply.lost("the transport stopped"));
            current.signal(Signal.ABANDON);
        }
    }

    /** Passes a signal to the server, if the request is with one. */
    protected final void signal(Signal signal) {
        Attempt<C> current = current();
        if (current != null) {
            current.signal(signal);
        }
    }

    /** Ends the exchange because its deadline has passed, unless the server has accepted it as a goal. */
    protected final void expire() {
        end(
                true,
                sent -> sent != null
                        ? new InterfaceException(
                                ErrorCode.DEADLINE_EXCEEDED,
                                Delivery.UNKNOWN,
                                story("no answer came on " + sent.protocol() + " before its deadline"))
                        : noServer("No server of " + client.name() + " was reachable before the deadline"));
    }

    /** Ends the exchange from this side, and tells the server. */
    protected final void abort(ErrorCode code, String why) {
        end(
                false,
                sent -> new InterfaceException(code, sent != null ? Delivery.UNKNOWN : Delivery.NOT_SENT, story(why)));
    }

    private void fail(InterfaceException failure) {
        end(false, sent -> failure);
    }

    private interface Verdict {
        InterfaceException given(@Nullable Route sentOn);
    }

    private void end(boolean unlessProgressed, Verdict verdict) {
        Attempt<C> last;
        synchronized (this) {
            if (ended || (unlessProgressed && progressed)) {
                return;
            }
            ended = true;
            last = attempt;
        }
        if (last != null) {
            last.signal(Signal.ABANDON);
        } else {
            client.servers.release(this);
        }
        Route route = last == null ? null : last.target.route();
        client.tally(route).error();
        onFailure(verdict.given(route));
        client.forget(this, heldBytes, route);
    }

    private synchronized @Nullable Attempt<C> current() {
        return ended ? null : attempt;
    }

    private synchronized boolean hasEnded() {
        return ended;
    }

    private InterfaceException noServer(String summary) {
        String last;
        synchronized (this) {
            last = refusal == null ? "" : " (the last try was refused on " + refusal + ")";
        }
        String replica = client.spec()
                .options()
                .moduleId()
                .map(id -> " with the module id '" + id + "'")
                .orElse("");
        return new ProtocolUnavailableException(
                summary + last + ":", client.reasons("works, but has no such server" + replica));
    }

    private String story(String why) {
        return (goalId == null ? "The call to " : "The goal for ") + client.name() + " failed: " + why;
    }

    /** Returns the server's error, with its own text. */
    protected static InterfaceException errorOf(Reply reply, ErrorCode otherwise) {
        return new InterfaceException(
                Objects.requireNonNullElse(reply.code(), otherwise), Delivery.ANSWERED, reply.message());
    }

    /** Decodes what the server sent. An error here still means that it answered. */
    protected final <T> T decode(PayloadCodec<T> codec, @Nullable Payload payload, Target<C> from) {
        try {
            return codec.decode(payload != null ? payload : new Payload("", new byte[0]));
        } catch (InterfaceException e) {
            from.route().tally().error();
            client.spec().events().misfit(from.route().protocol(), e.getMessage());
            throw new InterfaceException(e.code(), Delivery.ANSWERED, e.getMessage(), e.getCause());
        }
    }
}
