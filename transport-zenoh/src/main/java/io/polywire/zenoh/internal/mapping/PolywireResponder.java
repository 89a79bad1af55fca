package io.polywire.zenoh.internal.mapping;

import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Query;
import io.polywire.zenoh.internal.session.Value;

/** Answers a Polywire caller: every reply, errors too, is an ordinary Zenoh reply with a header. */
final class PolywireResponder implements ServedExchange.Responder {
    private final Query query;

    /** Core sends one reply at a time. */
    private int sent;

    PolywireResponder(Query query) {
        this.query = query;
    }

    @Override
    public boolean send(Reply reply) {
        Value value = toValue(reply);
        Lane lane = reply.payload() == null ? Lane.CONTROL : Lane.CALL;
        if (reply.kind().isEnd() ? query.endWith(value, lane) : query.reply(value, lane)) {
            sent++;
            return true;
        }
        query.endWith(toValue(Reply.lost("the server's queue to this client was full")), Lane.CONTROL);
        return false;
    }

    private Value toValue(Reply reply) {
        Payload payload = reply.payload();
        byte[] header = HeaderCodec.write(
                new Header.Answer(sent, reply.kind(), payload != null, reply.code(), reply.message()));
        return payload == null ? new Value(new byte[0], Encoding.BYTES, header) : Encodings.toValue(payload, header);
    }
}
