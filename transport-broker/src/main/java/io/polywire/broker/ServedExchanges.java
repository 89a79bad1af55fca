package io.polywire.broker;

import io.polywire.ErrorCode;
import io.polywire.spi.Exchange;
import io.polywire.spi.Reply;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.net.ProtocolException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The exchanges that the peer has opened in one session. */
final class ServedExchanges {
    private static final long LEAST_BACKLOG_LIMIT = 256L << 20;

    private final Session session;
    private final Loop loop;
    private final long maxBacklog;
    private final Map<Long, Exchange> open = new HashMap<>();

    ServedExchanges(Session session, Loop loop, Limits limits) {
        this.session = session;
        this.loop = loop;
        this.maxBacklog = Math.max(LEAST_BACKLOG_LIMIT, 2L * limits.maxMessageSize());
    }

    void onOpen(Frame.Open frame, @Nullable RemoteEnd client, @Nullable LocalEnd target) throws ProtocolException {
        long id = frame.exchange();
        if (open.containsKey(id) || session.backlog() >= 2 * maxBacklog) {
            throw new ProtocolException("a request twice, or requests without taking their replies");
        }
        if (client == null || !(target instanceof ServerEnd server)) {
            session.send(new Frame.Response(id, Reply.notDelivered("the server or the client has closed")), null);
            return;
        }
        Request sent = frame.request();
        long deadline =
                sent.deadline() == Request.NO_DEADLINE ? Request.NO_DEADLINE : session.toLocalTime(sent.deadline());
        Request request = new Request(sent.payload(), deadline, sent.metadata(), sent.goalId(), false);
        open.put(id, server.handler.open(request, client.caller, reply -> loop.post(() -> respond(id, reply))));
    }

    private void respond(long id, Reply reply) {
        Exchange exchange = reply.kind().isEnd() ? open.remove(id) : open.get(id);
        if (exchange == null) {
            return;
        }
        if (reply.payload() == null || session.backlog() < maxBacklog) {
            session.send(new Frame.Response(id, reply), null);
            return;
        }
        open.remove(id);
        exchange.signal(Signal.ABANDON);
        String text = "The reply was dropped: " + session.backlog()
                + " bytes are waiting for the caller's process; the limit is " + maxBacklog;
        session.send(new Frame.Response(id, Reply.error(ErrorCode.RESOURCE_EXHAUSTED, text)), null);
    }

    void onNotice(Frame.Notice notice) {
        Exchange exchange = notice.signal().kind() == Signal.Kind.ABANDON
                ? open.remove(notice.exchange())
                : open.get(notice.exchange());
        if (exchange != null) {
            exchange.signal(notice.signal());
        }
    }

    void end() {
        List<Exchange> all = List.copyOf(open.values());
        open.clear();
        all.forEach(exchange -> exchange.signal(Signal.ABANDON));
    }
}
