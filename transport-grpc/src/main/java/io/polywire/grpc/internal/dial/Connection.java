package io.polywire.grpc.internal.dial;

import io.grpc.CallOptions;
import io.grpc.ConnectivityState;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.polywire.grpc.internal.net.Address;
import io.polywire.grpc.internal.net.Causes;
import io.polywire.grpc.internal.wire.ClientPipe;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.Methods;
import io.polywire.grpc.internal.wire.Pipe;
import io.polywire.proto.v1.DialerFrame;
import io.polywire.proto.v1.ListenerFrame;
import io.polywire.proto.v1.Welcome;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Scheduler;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One gRPC channel to one address, with its session. It is never used again once it has failed, which keeps gRPC's own
 * back-off of up to two minutes out of the way. Any thread makes calls; the loop owns the rest.
 */
final class Connection implements Pipe.Receiver {
    private static final int HEARTBEATS_PER_TIMEOUT = 4;
    private static final long SHORTEST_PAUSE_MILLIS = 10;

    private enum State {
        CONNECTING,
        READY,
        ENDED
    }

    final Address address;
    final Announced announced = new Announced();
    /** Completes once it is known who is there, or that nobody is. */
    final CompletableFuture<@Nullable Void> settled = new CompletableFuture<>();

    final CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();

    private final Dialer dialer;
    private final ManagedChannel channel;
    private final ClientPipe pipe;
    private final Set<Search> searches = new HashSet<>();
    private final AtomicInteger calls = new AtomicInteger();
    private State state = State.CONNECTING;
    private Scheduler.Timer timer = () -> {};
    private long silentMillis;

    private volatile long session;
    private volatile boolean stock;
    private volatile boolean retiring;
    private volatile @Nullable String loss;

    Connection(Dialer dialer, Address address, ManagedChannel channel) {
        this.dialer = dialer;
        this.address = address;
        this.channel = channel;
        pipe = new ClientPipe(channel, Methods.SESSION, onLoop(), 0);
    }

    void start() {
        timer = dialer.loop.every(
                dialer.connectTimeout,
                () -> onEnd(
                        Status.DEADLINE_EXCEEDED.withDescription(
                                "no answer came in " + dialer.connectTimeout.toMillis() + " ms"),
                        new Metadata()));
        pipe.start(new Metadata(), this);
        pipe.send(stamped().setHello(dialer.hello).build());
    }

    private static DialerFrame.Builder stamped() {
        return DialerFrame.newBuilder().setSentAt(System.nanoTime());
    }

    boolean isReady() {
        return state == State.READY;
    }

    /** Returns whether the server is a gRPC server that is not Polywire. */
    boolean isStock() {
        return stock;
    }

    long session() {
        return session;
    }

    /** Returns why the connection failed, if it has. */
    @Nullable
    String loss() {
        return loss;
    }

    /** Returns the options of a call whose events come on the loop, and never within a method that causes them. */
    CallOptions onLoop() {
        return CallOptions.DEFAULT.withExecutor(dialer.loop);
    }

    /** Makes a call, which keeps the connection open until {@link #callEnded()}. */
    ClientPipe newCall(MethodDescriptor<InputStream, InputStream> method, CallOptions options) {
        calls.incrementAndGet();
        return new ClientPipe(channel, method, options, dialer.hello.getMaxMessageSize());
    }

    void callEnded() {
        if (calls.decrementAndGet() == 0 && retiring) {
            dialer.loop.execute(this::retire);
        }
    }

    void attach(Search search) {
        searches.add(search);
    }

    void detach(Search search) {
        if (searches.remove(search) && searches.isEmpty()) {
            dialer.release(this);
        }
    }

    void reviewSoon(Search search) {
        dialer.reviewSoon(search);
    }

    /** Closes the connection in good order, once its calls have ended. */
    void retire() {
        retiring = true;
        if (calls.get() > 0) {
            return;
        }
        if (isReady() && !stock) {
            pipe.finish();
        } else {
            end(null);
        }
    }

    @Override
    public void onMessage(byte[] bytes) throws IOException {
        if (state == State.ENDED) {
            return;
        }
        ListenerFrame frame = Frames.parse(ListenerFrame.parser(), bytes);
        silentMillis = 0;
        if (frame.hasAnnounced()) {
            changed(announced.add(frame.getAnnounced()));
        } else if (frame.hasWithdrawn()) {
            announced.remove(frame.getWithdrawn()).ifPresent(this::changed);
        } else if (frame.hasWelcome() && state == State.CONNECTING) {
            welcomed(frame.getWelcome());
        }
    }

    private void changed(Endpoint endpoint) {
        if (isReady()) {
            searches.stream()
                    .filter(search -> search.concerns(endpoint))
                    .toList()
                    .forEach(dialer::review);
        }
    }

    private void welcomed(Welcome welcome) {
        session = welcome.getSession();
        long own = dialer.livenessTimeout.toMillis();
        long theirs = welcome.getLivenessTimeoutMillis() > 0 ? welcome.getLivenessTimeoutMillis() : own;
        long pause = Math.max(Math.min(own, theirs) / HEARTBEATS_PER_TIMEOUT, SHORTEST_PAUSE_MILLIS);
        timer.cancel();
        timer = dialer.loop.every(Duration.ofMillis(pause), () -> beat(pause, own));
        enter(State.READY);
    }

    /** Silence is counted in beats, so that a pause of this process does not count against the peer. */
    private void beat(long pauseMillis, long timeoutMillis) {
        if (silentMillis >= timeoutMillis) {
            end("no heartbeat came from " + address + " for " + timeoutMillis + " ms");
        } else if (channel.getState(false) == ConnectivityState.TRANSIENT_FAILURE) {
            end("the connection to " + address + " takes no new calls");
        } else {
            silentMillis += pauseMillis;
            pipe.send(stamped().build());
        }
    }

    @Override
    public void onEnd(Status status, Metadata trailers) {
        if (state == State.READY) {
            end(status.isOk() ? null : "the connection to " + address + " ended: " + Causes.of(status));
        } else if (state == State.CONNECTING) {
            // A stock server says UNIMPLEMENTED, unless an interceptor of its own turns the call down before that.
            if (pipe.wasAnswered() && status.getCode() != Status.Code.UNAVAILABLE) {
                foundStockServer();
            } else {
                loss = "cannot connect to " + address + ": " + Causes.of(status);
                dialer.failed(this, status, loss);
                end(loss);
            }
        }
    }

    private void foundStockServer() {
        stock = true;
        timer.cancel();
        channel.notifyWhenStateChanged(
                ConnectivityState.READY,
                () -> dialer.loop.execute(() -> end("the connection to " + address + " was closed")));
        enter(State.READY);
    }

    /** Closes the connection now: with the reason, or with null if nothing went wrong. */
    void end(@Nullable String reason) {
        if (state == State.ENDED) {
            return;
        }
        loss = reason;
        timer.cancel();
        enter(State.ENDED);
        if (stock) {
            // A server that shuts down gracefully still answers the calls that it has.
            channel.shutdown();
        } else {
            channel.shutdownNow();
        }
        ended.complete(null);
    }

    private void enter(State next) {
        state = next;
        List.copyOf(searches).forEach(dialer::review);
        settled.complete(null);
    }

    boolean hasEnded() {
        return state == State.ENDED;
    }
}
