package io.polywire.grpc.internal.listen;

import io.grpc.Metadata;
import io.grpc.Status;
import io.polywire.Peer;
import io.polywire.grpc.internal.net.Causes;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.Pipe;
import io.polywire.grpc.internal.wire.ServerPipe;
import io.polywire.proto.v1.DialerFrame;
import io.polywire.proto.v1.Hello;
import io.polywire.proto.v1.ListenerFrame;
import io.polywire.proto.v1.Welcome;
import io.polywire.spi.Caller;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Scheduler;
import io.polywire.spi.support.PeerClock;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One dialer, as the listener knows it. When it ends or falls silent, so do all its calls. Owned by the loop. */
final class Session implements Pipe.Receiver {
    private static final int CHECKS_PER_TIMEOUT = 4;

    final PeerClock clock = new PeerClock();
    private final Listener listener;
    private final long id;
    private final ServerPipe pipe;
    private final String address;
    private final Scheduler.Timer timer;
    private final Set<SessionCall> calls = new HashSet<>();
    private @Nullable Caller caller;
    private int silentChecks;
    private boolean finishing;

    Session(Listener listener, long id, ServerPipe pipe, String address) {
        this.listener = listener;
        this.id = id;
        this.pipe = pipe;
        this.address = address;
        timer = listener.loop.every(listener.livenessTimeout.dividedBy(CHECKS_PER_TIMEOUT), this::checkSilence);
    }

    /** The id is secret until the welcome, so whoever names it has said hello. */
    Caller caller() {
        return Objects.requireNonNull(caller);
    }

    @Override
    public void onMessage(byte[] bytes) throws IOException {
        DialerFrame frame = Frames.parse(DialerFrame.parser(), bytes);
        silentChecks = 0;
        clock.observe(frame.getSentAt());
        if (caller != null) {
            pipe.send(ListenerFrame.getDefaultInstance());
        } else if (frame.hasHello()) {
            welcome(frame.getHello());
        } else {
            throw new IOException("a session starts with a hello");
        }
    }

    private void welcome(Hello hello) {
        int limit = hello.getMaxMessageSize() > 0 ? hello.getMaxMessageSize() : Integer.MAX_VALUE;
        caller = new Caller(new Peer(hello.getModule(), hello.getModuleId(), address), limit, false);
        listener.offers().forEach(offer -> announce(offer.endpoint()));
        pipe.send(ListenerFrame.newBuilder()
                .setWelcome(Welcome.newBuilder()
                        .setSession(id)
                        .setLivenessTimeoutMillis(listener.livenessTimeout.toMillis()))
                .build());
    }

    void announce(Endpoint endpoint) {
        if (caller != null) {
            pipe.send(ListenerFrame.newBuilder()
                    .setAnnounced(Frames.announcement(endpoint))
                    .build());
        }
    }

    void withdraw(Endpoint endpoint) {
        if (caller != null) {
            pipe.send(ListenerFrame.newBuilder().setWithdrawn(endpoint.id()).build());
        }
    }

    void add(SessionCall call) {
        calls.add(call);
    }

    void remove(SessionCall call) {
        calls.remove(call);
        if (finishing) {
            finishWhenIdle();
        }
    }

    /** The dialer drops its connection when the session ends, so the last replies have to be ahead of that. */
    void finishWhenIdle() {
        finishing = true;
        if (calls.isEmpty()) {
            pipe.finish();
        }
    }

    private void checkSilence() {
        if (++silentChecks > CHECKS_PER_TIMEOUT) {
            pipe.sever("no heartbeat came for " + listener.livenessTimeout.toMillis() + " ms", this);
        }
    }

    @Override
    public void onHalfClose() {
        pipe.finish();
    }

    @Override
    public void onEnd(Status status, Metadata trailers) {
        timer.cancel();
        listener.forget(id);
        String reason = status.isOk() ? "the session has ended" : Causes.of(status);
        List.copyOf(calls).forEach(call -> call.sever(reason));
    }
}
