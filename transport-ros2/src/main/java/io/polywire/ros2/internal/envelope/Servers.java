package io.polywire.ros2.internal.envelope;

import io.polywire.spi.Exchange;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The serving side of exchanges: hands requests to local servers and sends back their replies. */
final class Servers implements Channel.Listener {
    private final Map<Integer, ExchangeHandler> handlers = new ConcurrentHashMap<>();

    /** Owned by the event thread. The inner maps are concurrent, since an end may come from any thread. */
    private final Map<Session, Map<Long, Served>> running = new HashMap<>();

    void add(int handle, ExchangeHandler handler) {
        handlers.put(handle, handler);
    }

    void remove(int handle) {
        handlers.remove(handle);
    }

    @Override
    public void opened(Session session) {
        running.put(session, new ConcurrentHashMap<>());
    }

    @Override
    public void received(Session session, Frame frame) {
        if (frame instanceof Frame.Open open) {
            open(session, open);
        } else if (frame instanceof Frame.Notify notify) {
            Served served = table(session).get(notify.exchange());
            if (served != null) {
                served.signal(notify.signal());
            }
        }
    }

    @Override
    public void closed(Session session, boolean lost) {
        Objects.requireNonNull(running.remove(session)).values().forEach(served -> served.signal(Signal.ABANDON));
    }

    private Map<Long, Served> table(Session session) {
        return Objects.requireNonNull(running.get(session));
    }

    private void open(Session session, Frame.Open open) {
        ExchangeHandler handler = handlers.get(open.server());
        if (handler == null) {
            session.send(new Frame.Respond(open.exchange(), Reply.notDelivered("the server has closed")));
            return;
        }
        var served = new Served(session, open.exchange(), table(session));
        if (table(session).putIfAbsent(open.exchange(), served) == null) {
            long deadline = open.remainingNanos() == Long.MAX_VALUE
                    ? Request.NO_DEADLINE
                    : session.clock().deadline(open.stamp(), open.remainingNanos());
            var request = new Request(open.payload(), deadline, open.metadata(), open.goalId(), false);
            served.exchange = handler.open(request, session.caller(), served);
        }
    }

    private static final class Served implements ReplySink {
        private final Session session;
        private final long id;
        private final Map<Long, Served> table;

        /** Owned by the event thread. */
        Exchange exchange = Exchange.ENDED;

        Served(Session session, long id, Map<Long, Served> table) {
            this.session = session;
            this.id = id;
            this.table = table;
        }

        void signal(Signal signal) {
            if (signal.kind() == Signal.Kind.ABANDON) {
                table.remove(id);
            }
            exchange.signal(signal);
        }

        @Override
        public boolean isCongested() {
            return session.isCongested();
        }

        @Override
        public void accept(Reply reply) {
            if (!(reply.kind().isEnd() ? table.remove(id, this) : table.containsKey(id))) {
                return;
            }
            // The client abandons an exchange that it has lost, which stops a goal that is still running here.
            boolean fits = reply.payload() == null || !session.isFull();
            session.send(new Frame.Respond(id, fits ? reply : Reply.lost("the server's queue to this client is full")));
        }
    }
}
