package io.polywire.internal.action;

import io.polywire.Action;
import io.polywire.ActionHandler;
import io.polywire.ActionServer;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Route;
import io.polywire.internal.exchange.ExchangeServer;
import io.polywire.spi.Binding;

/** The server of an action. */
public final class GoalServer<G, F, R> extends ExchangeServer implements ActionServer {
    private final ActionCodecs<G, F, R> codecs;
    private final ActionHandler<G, F, R> handler;

    public GoalServer(InterfaceSpec spec, Action<G, F, R> action, ActionHandler<G, F, R> handler) {
        super(spec, spec.threads()::dedicate);
        this.codecs = ActionCodecs.of(spec, action);
        this.handler = handler;
    }

    @Override
    protected Binding bind(Route route) {
        ActionCodecs<G, F, R> here = codecs.on(route);
        return serve(route, here.goal().encoding(), arrival -> new ServedGoal<>(this, arrival, here, handler));
    }
}
