package io.polywire.ros2.internal.stock;

import io.polywire.Codec;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.spi.Exchange;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import io.polywire.spi.support.Escaping;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets stock clients call a server. */
final class StockServer implements ServiceServer.Handler {
    private static final Logger LOG = LoggerFactory.getLogger(StockServer.class);

    private final String name;
    private final ExchangeHandler handler;
    private final Map<ServiceServer.Call, Exchange> running = new ConcurrentHashMap<>();
    private final AtomicLong unanswered = new AtomicLong();

    StockServer(String name, ExchangeHandler handler) {
        this.name = name;
        this.handler = handler;
    }

    @Override
    public void onRequest(ServiceServer.Call call, byte[] request) {
        running.put(call, Exchange.ENDED);
        var opening = new Request(new Payload(Codec.CDR, request), Request.NO_DEADLINE, Map.of(), null, false);
        running.replace(call, handler.open(opening, call.caller(), reply -> finish(call, reply)));
    }

    /** A client that has closed in good order still has its request run, as on any ROS server. */
    @Override
    public void onClientGone(Guid client, boolean lost) {
        running.forEach((call, exchange) -> {
            if (lost && call.client().guid().equals(client) && running.remove(call) != null) {
                exchange.signal(Signal.ABANDON);
                call.finish(null);
            }
        });
    }

    /** ROS has no error reply, and a made-up response would pass for a real one. So an error is answered by silence. */
    private void finish(ServiceServer.Call call, Reply reply) {
        Payload payload = reply.payload();
        if (running.remove(call) != null && payload == null && Long.bitCount(unanswered.incrementAndGet()) == 1) {
            LOG.warn(
                    "A ROS 2 client of {} gets no reply, since ROS has none for errors: {}: {} ({} so far)",
                    name,
                    reply.code(),
                    Escaping.printable(reply.message()),
                    unanswered);
        }
        call.finish(payload == null ? null : payload.bytes());
    }
}
