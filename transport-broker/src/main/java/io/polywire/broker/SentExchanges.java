package io.polywire.broker;

import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The exchanges that this node has opened in one session. */
final class SentExchanges {
    private static final long MAX_BACKLOG = 64L << 20;

    private final Session session;
    private final Map<Long, Sent> open = new HashMap<>();
    private long lastId;

    SentExchanges(Session session) {
        this.session = session;
    }

    /** Makes an exchange that has not started. Any thread may call this. */
    Sent prepare(Request request, ReplySink replies) {
        return new Sent(request, replies);
    }

    void onResponse(Frame.Response response) {
        Sent exchange =
                response.reply().kind().isEnd() ? open.remove(response.exchange()) : open.get(response.exchange());
        if (exchange != null) {
            exchange.replies.accept(response.reply());
        }
    }

    void end(Ending ending) {
        List<Sent> all = List.copyOf(open.values());
        open.clear();
        for (Sent exchange : all) {
            exchange.replies.accept(
                    exchange.lastSegment >= ending.undeliveredFrom()
                            ? Reply.notDelivered(ending.reason())
                            : Reply.lost(ending.reason()));
        }
    }

    /** One exchange. */
    final class Sent implements SendQueue.Ticket {
        private final Request request;
        private final ReplySink replies;
        private long id;
        private boolean leaving;
        /** The segment that completes the request; beyond all others until it has left. */
        private long lastSegment = Long.MAX_VALUE;

        private Sent(Request request, ReplySink replies) {
            this.request = request;
            this.replies = replies;
        }

        void start(int client, int server) {
            if (session.hasEnded()) {
                replies.accept(Reply.notDelivered("the server is no longer reachable"));
            } else if (session.backlog() >= MAX_BACKLOG) {
                replies.accept(Reply.notDelivered(session.backlog() + " bytes are waiting for the server's process"));
            } else {
                id = ++lastId;
                open.put(id, this);
                session.send(new Frame.Open(id, client, server, request), this);
            }
        }

        void signal(Signal signal) {
            boolean abandon = signal.kind() == Signal.Kind.ABANDON;
            boolean wasOpen = abandon ? open.remove(id) != null : open.containsKey(id);
            if (wasOpen && (leaving || !abandon)) {
                session.send(new Frame.Notice(id, signal), null);
            }
        }

        @Override
        public boolean isWanted() {
            if (request.remainingNanos() <= 0 && open.remove(id) != null) {
                replies.accept(Reply.notDelivered("its deadline passed before it could be sent"));
            }
            leaving = open.containsKey(id);
            return leaving;
        }

        @Override
        public void endsIn(long segment) {
            lastSegment = segment;
        }
    }
}
