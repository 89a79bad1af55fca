package io.polywire.testkit.inprocess;

import io.polywire.Peer;
import io.polywire.spi.Caller;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Presence;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.ServerLink;

/** A client's link to one server. */
final class ExchangePairing implements Pairing, ServerLink {
    private final Member<Presence<ServerLink>> client;
    private final Member<ExchangeHandler> server;
    private final Caller caller;
    private volatile boolean ended;

    ExchangePairing(Member<Presence<ServerLink>> client, Member<ExchangeHandler> server) {
        this.client = client;
        this.server = server;
        Endpoint from = client.endpoint();
        this.caller = new Caller(new Peer(from.module(), from.moduleId(), ""), from.maxMessageSize(), false);
    }

    @Override
    public void begin() {
        client.home().post(() -> client.core().found(this));
    }

    @Override
    public void end(Member<?> leaver) {
        if (leaver.equals(server)) {
            ended = true;
            client.home().post(() -> client.core().departed(this));
        }
    }

    @Override
    public Endpoint peer() {
        return server.endpoint();
    }

    @Override
    public Exchange open(Request request, ReplySink replies) {
        LocalExchange exchange = new LocalExchange(client.home(), server.home(), replies);
        if (ended || !exchange.register()) {
            exchange.accept(Reply.notDelivered(ended ? "the server closed" : InProcessTransport.CUT));
        } else {
            Request copy = new Request(
                    request.payload().copy(), request.deadline(), request.metadata(), request.goalId(), false);
            exchange.start(() -> server.core().open(copy, caller, exchange));
        }
        return exchange;
    }
}
