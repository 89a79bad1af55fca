package io.polywire.internal.exchange;

import io.polywire.internal.chain.ChainedInterface;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.spi.Binding;
import io.polywire.spi.CoreSettings;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** What a server and an action server share. */
public abstract class ExchangeServer extends ChainedInterface {
    final Admission admission;

    /** The executor starts handlers. */
    protected ExchangeServer(InterfaceSpec spec, Executor executor) {
        super(spec);
        admission = new Admission(spec, executor);
    }

    public final InterfaceSpec spec() {
        return spec;
    }

    /** Announces the server on a route, and has each request that arrives there made into an exchange. */
    protected final Binding serve(Route route, String encoding, Function<Incoming.Arrival, Incoming> exchanges) {
        return route.transport().serve(spec.local(encoding), (request, caller, replies) -> {
            Incoming exchange = exchanges.apply(new Incoming.Arrival(route.protocol(), request, caller, replies));
            admission.admit(exchange, route.tally());
            return exchange;
        });
    }

    @Override
    public final long queueDepth() {
        return admission.openCount();
    }

    /** Exchanges outlive the binding, and a transport that is lost abandons its own. */
    @Override
    protected final void withdraw(Route route) {}

    @Override
    protected final void stop() {
        admission.close();
        detach();
    }

    @Override
    protected final void whenIdle(Runnable action) {
        if (!admission.deferUntilIdle(action)) {
            action.run();
        }
    }

    /** Waits until the deadline for work to end by itself, and then asks goals to stop. */
    public final void hurryAfter(long deadline) {
        admission.awaitOthers(deadline).forEach(Incoming::hurry);
    }

    @Override
    protected final void drain(long deadline) {
        hurryAfter(deadline - spec.settings().get(CoreSettings.CLOSE_GRACE).toNanos() / 2);
        admission.awaitOthers(deadline).forEach(Incoming::abort);
    }
}
