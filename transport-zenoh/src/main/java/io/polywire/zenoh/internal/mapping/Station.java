package io.polywire.zenoh.internal.mapping;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Reply;
import io.polywire.spi.Scheduler;
import io.polywire.spi.TransportContext;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Query;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohSession;
import io.polywire.zenoh.internal.session.ZenohSession.Handle;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;

/**
 * A factory's presence in one Zenoh session. One queryable and one subscriber take what is addressed to any of its
 * endpoints. They outlive the endpoints, so a request for a server that has just closed is answered as not delivered.
 * Thread-safe.
 */
final class Station {
    /** How long binding an interface waits for other nodes before it goes by what it knows. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final TransportContext context;
    private final Callers callers;
    private final ZenohSession session;
    private final AtomicLong exchanges = new AtomicLong();
    private final Map<KeyExpr, ExchangeHandler> servers = new ConcurrentHashMap<>();
    private final Map<KeyExpr, BiConsumer<Header, Value>> topicEnds = new ConcurrentHashMap<>();
    private volatile boolean closed;

    Station(TransportContext context, ZenohSession.Opener opener) throws IOException {
        this.context = context;
        this.callers = new Callers(context.scheduler(), context.settings().get(CoreSettings.LIVENESS_TIMEOUT));
        this.session = opener.open(new Events());
        session.declareQueryable(Keys.inbox(session.id()), this::onQuery);
        session.declareSubscriber(Keys.inbox(session.id()), this::onPut);
        session.declareToken(Callers.nodeToken(session.id()));
        session.watch(List.of(Callers.NODES), (tokens, loss) -> callers.nodesChanged(tokens));
    }

    ZenohSession session() {
        return session;
    }

    Scheduler scheduler() {
        return context.scheduler();
    }

    Callers callers() {
        return callers;
    }

    int maxMessageSize() {
        return context.settings().get(CoreSettings.MAX_MESSAGE_SIZE);
    }

    Duration patience() {
        Duration limit = context.settings().get(CoreSettings.CONNECT_TIMEOUT);
        return limit.compareTo(PATIENCE) < 0 ? limit : PATIENCE;
    }

    Header.ExchangeId newExchange() {
        return new Header.ExchangeId(session.id(), exchanges.incrementAndGet());
    }

    Token token(Token.Group group, Endpoint endpoint) {
        return new Token(group, session.id(), endpoint);
    }

    /** Declares a token. Closing the handle says that the endpoint has left in good order. */
    Handle announce(Token token) {
        Handle declared = session.declareToken(token.key());
        return () -> {
            try (Handle farewell = session.declareToken(token.farewell())) {
                declared.close();
            }
        };
    }

    Handle receiveCalls(KeyExpr address, ExchangeHandler handler) {
        servers.put(address, handler);
        return () -> servers.remove(address, handler);
    }

    Handle receivePuts(KeyExpr address, BiConsumer<Header, Value> receiver) {
        topicEnds.put(address, receiver);
        return () -> topicEnds.remove(address, receiver);
    }

    private void onQuery(Query query) {
        ExchangeHandler handler = servers.get(query.key());
        if (!(HeaderCodec.read(query.value().attachment()) instanceof Header.Call call)) {
            query.fail(ErrorReplies.write(ErrorCode.INVALID_ARGUMENT, "this key takes Polywire's calls of version 1"));
        } else if (handler == null) {
            new PolywireResponder(query).send(Reply.notDelivered("the server has closed"));
        } else {
            callers.serve(query, call, handler);
        }
    }

    private void onPut(KeyExpr key, Value value) {
        Header header = HeaderCodec.read(value.attachment());
        if (header instanceof Header.Nudge nudge) {
            callers.nudged(nudge);
        } else if (header instanceof Header.Clock clock) {
            callers.clocked(clock);
        } else if (header != null) {
            BiConsumer<Header, Value> receiver = topicEnds.get(key);
            if (receiver != null) {
                receiver.accept(header, value);
            }
        }
    }

    /** For a wait that was cut short. */
    static InterfaceException interrupted() {
        Thread.currentThread().interrupt();
        return new InterfaceException(ErrorCode.CANCELLED, "interrupted while waiting for other Zenoh nodes");
    }

    void close() {
        closed = true;
        session.close();
    }

    private final class Events implements ZenohSession.Listener {
        @Override
        public void lost(Neighbour neighbour) {
            callers.linkLost(neighbour);
        }

        @Override
        public void isolated(String reason) {
            if (!closed) {
                context.lost(reason);
            }
        }

        @Override
        public Value oversizedQuery(long size) {
            return ErrorReplies.write(
                    ErrorCode.RESOURCE_EXHAUSTED, ErrorReplies.tooLarge("request", size, maxMessageSize()));
        }
    }
}
