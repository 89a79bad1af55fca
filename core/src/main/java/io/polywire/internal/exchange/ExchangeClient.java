package io.polywire.internal.exchange;

import io.polywire.CallOptions;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.ProtocolType;
import io.polywire.internal.chain.ChainedInterface;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.statistics.Tally;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.Binding;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Request;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a client and an action client share.
 *
 * @param <C> its set of codecs, which may differ by transport
 */
public abstract class ExchangeClient<C> extends ChainedInterface {
    private static final int MAX_OPEN = 65_536;
    private static final long MAX_OPEN_BYTES = 64L << 20;

    final ServerTable<C> servers;
    private final Duration timeout;

    // Guarded by itself.
    private final OpenSet<Outgoing<C>> open = new OpenSet<>();
    private long openBytes;
    private @Nullable Route lastUsed;

    protected ExchangeClient(InterfaceSpec spec) {
        super(spec);
        servers = new ServerTable<>(spec);
        timeout = spec.options()
                .callOptions()
                .timeout()
                .orElseGet(() -> spec.settings().get(CoreSettings.CALL_TIMEOUT));
    }

    protected abstract C codecsOn(Route route);

    protected abstract PayloadCodec<?> requestCodec(C codecs);

    public final InterfaceSpec spec() {
        return spec;
    }

    public final Duration timeout() {
        return timeout;
    }

    /** Returns the deadline of a request that starts now: its own, or that of the handler that makes it. */
    final long deadline(long now, CallOptions options) {
        long own = now + Deadlines.nanos(options.timeout().orElse(timeout));
        Incoming outer = CurrentCall.get();
        long inherited = outer == null ? Request.NO_DEADLINE : outer.deadline();
        return inherited == Request.NO_DEADLINE ? own : Deadlines.earlier(own, inherited);
    }

    final Map<String, String> metadata(CallOptions options) {
        CallOptions merged = spec.options().callOptions();
        if (merged.metadata().isEmpty()) {
            return options.metadata();
        }
        for (Map.Entry<String, String> entry : options.metadata().entrySet()) {
            merged = merged.withMetadata(entry.getKey(), entry.getValue());
        }
        return merged.metadata();
    }

    /** Counts an exchange as open, with the bytes that it keeps without a thread waiting for it. */
    final void admit(Outgoing<C> exchange, int bytes) {
        synchronized (open) {
            if (isClosing()) {
                throw spec.closedError();
            }
            if (open.size() >= MAX_OPEN || (bytes > 0 && openBytes >= MAX_OPEN_BYTES)) {
                throw new InterfaceException(
                        ErrorCode.RESOURCE_EXHAUSTED,
                        "The " + spec + " has " + open.size() + " requests of " + openBytes
                                + " bytes under way; the limits are " + MAX_OPEN + " and " + MAX_OPEN_BYTES);
            }
            open.add(exchange);
            openBytes += bytes;
        }
    }

    /** Counts an exchange as ended, on the route that it was last sent on, if any. */
    final void forget(Outgoing<C> exchange, int bytes, @Nullable Route route) {
        synchronized (open) {
            if (open.remove(exchange)) {
                openBytes -= bytes;
                tally(route).count();
                if (route != null && route != lastUsed) {
                    noteMove(route);
                }
            }
            if (isClosing()) {
                open.notifyAll();
            }
        }
    }

    /** An exchange that ends late, on a route that the client has left, is not a move. */
    private void noteMove(Route route) {
        if (servers.chosen().equals(Optional.of(route.protocol()))) {
            if (lastUsed != null && route.rank() > lastUsed.rank()) {
                lastUsed.tally().failover();
            }
            lastUsed = route;
        }
    }

    final Tally tally(@Nullable Route route) {
        return route == null ? spec.ledger().on(null) : route.tally();
    }

    @Override
    public final long queueDepth() {
        synchronized (open) {
            return open.size();
        }
    }

    /**
     * Starts a call or a goal by way of the interceptors.
     *
     * @param follow sees to it that the interception hears of the end of what was started
     */
    protected final <T> T intercept(
            CallOptions options, Function<CallOptions, T> start, BiConsumer<T, Interception> follow) {
        Interception interception = new Interception(spec, metadata(options), options, Runnable::run);
        boolean admitted = false;
        try {
            CallOptions extended = interception.begin();
            admitted = true;
            T started = start.apply(extended);
            follow.accept(started, interception);
            return started;
        } catch (RuntimeException | Error e) {
            if (!admitted) {
                tally(null).failedToStart();
            }
            interception.ended(e);
            throw e;
        } finally {
            interception.returned();
        }
    }

    private List<Outgoing<C>> openNow() {
        synchronized (open) {
            return open.copy();
        }
    }

    public final boolean awaitReady(Duration timeout) {
        return servers.awaitReady(timeout);
    }

    @Override
    public final List<ProtocolType> protocols() {
        return servers.chosen().stream().toList();
    }

    @Override
    protected final Binding bind(Route route) {
        C codecs = codecsOn(route);
        return route.transport().connect(spec.local(requestCodec(codecs).encoding()), servers.presence(route, codecs));
    }

    /** A client has chosen a transport only once it reaches a server there. */
    @Override
    protected final void bound(Route route) {}

    @Override
    protected final void withdraw(Route route) {
        servers.withdraw(route);
        openNow().forEach(exchange -> exchange.routeLost(route));
    }

    @Override
    protected final void stop() {
        servers.close();
        openNow().stream()
                .filter(servers::release)
                .forEach(exchange -> exchange.abort(ErrorCode.CANCELLED, "its client was closed"));
    }

    @Override
    protected final void drain(long deadline) {
        synchronized (open) {
            Deadlines.await(open, deadline, () -> open.size() == 0);
        }
        openNow().forEach(exchange -> exchange.abort(ErrorCode.CANCELLED, "its client was closed"));
    }
}
