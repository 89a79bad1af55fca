package io.polywire.ros2.internal.envelope;

import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.ServerLink;
import io.polywire.spi.Signal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The calling side of exchanges: sends requests and routes the replies. */
final class Clients implements Channel.Listener {
    private final AtomicLong lastId = new AtomicLong();

    /** Owned by the event thread. The inner maps are concurrent; whoever removes an entry owes its sink the end. */
    private final Map<Session, Map<Long, ReplySink>> waiting = new HashMap<>();

    /** Called on the event thread. */
    ServerLink link(Announced server) {
        return new ToServer(server, table(server.session()));
    }

    @Override
    public void opened(Session session) {
        waiting.put(session, new ConcurrentHashMap<>());
    }

    @Override
    public void received(Session session, Frame frame) {
        if (frame instanceof Frame.Respond respond) {
            Reply reply = respond.reply();
            long id = respond.exchange();
            ReplySink sink = reply.kind().isEnd()
                    ? table(session).remove(id)
                    : table(session).get(id);
            if (reply.kind() == Reply.Kind.LOST) {
                session.send(new Frame.Notify(id, Signal.ABANDON));
            }
            if (sink != null) {
                sink.accept(reply);
            }
        }
    }

    @Override
    public void closed(Session session, boolean lost) {
        Map<Long, ReplySink> table = Objects.requireNonNull(waiting.remove(session));
        for (Long id : List.copyOf(table.keySet())) {
            ReplySink sink = table.remove(id);
            if (sink != null) {
                sink.accept(Reply.lost("the server's ROS 2 node " + (lost ? "died or fell silent" : "closed")));
            }
        }
    }

    private Map<Long, ReplySink> table(Session session) {
        return Objects.requireNonNull(waiting.get(session));
    }

    private final class ToServer implements ServerLink {
        private final Announced server;
        private final Map<Long, ReplySink> table;

        ToServer(Announced server, Map<Long, ReplySink> table) {
            this.server = server;
            this.table = table;
        }

        @Override
        public Endpoint peer() {
            return server.endpoint();
        }

        @Override
        public Exchange open(Request request, ReplySink replies) {
            Session session = server.session();
            long id = lastId.incrementAndGet();
            long remaining = request.remainingNanos();
            table.put(id, replies);
            String obstacle = obstacle(session, remaining);
            if (obstacle != null) {
                if (table.remove(id) != null) {
                    replies.accept(Reply.notDelivered(obstacle));
                }
                return Exchange.ENDED;
            }
            long sent = session.send(new Frame.Open(
                    id,
                    server.handle(),
                    System.nanoTime(),
                    remaining,
                    request.goalId(),
                    request.metadata(),
                    request.payload()));
            return signal -> {
                if (signal.kind() == Signal.Kind.ABANDON && table.remove(id) != null) {
                    session.withdraw(sent);
                    session.send(new Frame.Notify(id, signal));
                } else if (table.containsKey(id)) {
                    session.send(new Frame.Notify(id, signal));
                }
            };
        }

        private static @Nullable String obstacle(Session session, long remainingNanos) {
            if (!session.isOpen()) {
                return "the server's ROS 2 node is gone";
            } else if (remainingNanos <= 0) {
                return "the deadline has passed";
            }
            return session.isFull() ? "the queue to the server is full" : null;
        }
    }
}
