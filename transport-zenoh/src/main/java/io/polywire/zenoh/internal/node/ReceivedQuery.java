package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Query;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.NetworkMessage.Request;
import io.polywire.zenoh.internal.wire.NetworkMessage.Response;
import io.polywire.zenoh.internal.wire.NetworkMessage.ResponseFinal;
import java.time.Duration;
import java.util.Optional;

/** One queryable's share of a request. The request ends when all its shares have. */
final class ReceivedQuery implements Query {
    /** What the shares of one request have in common. It is also the lock of them all. */
    static final class Shares {
        private int open;

        Shares(int count) {
            open = count;
        }
    }

    private final Face face;
    private final int id;
    private final KeyExpr key;
    private final KeyExpr replyKey;
    private final Value value;
    private final long timeoutMillis;
    private final Shares shares;

    // Guarded by shares.
    private boolean ended;

    ReceivedQuery(Face face, Request request, KeyExpr key, KeyExpr queryableKey, Shares shares) {
        this.face = face;
        this.id = request.id();
        this.key = key;
        this.replyKey = key.isWild() ? queryableKey : key;
        this.value = request.value();
        this.timeoutMillis = request.timeoutMillis();
        this.shares = shares;
    }

    @Override
    public KeyExpr key() {
        return key;
    }

    @Override
    public Value value() {
        return value;
    }

    @Override
    public Optional<Duration> timeout() {
        return timeoutMillis == 0 ? Optional.empty() : Optional.of(Duration.ofMillis(timeoutMillis));
    }

    @Override
    public Neighbour via() {
        return face;
    }

    @Override
    public boolean reply(Value reply, Lane lane) {
        synchronized (shares) {
            return !ended && face.send(lane, response(reply, false));
        }
    }

    @Override
    public boolean endWith(Value reply, Lane lane) {
        return finish(lane, response(reply, false));
    }

    @Override
    public void fail(Value error) {
        finish(Lane.CONTROL, response(error, true));
    }

    @Override
    public void end() {
        synchronized (shares) {
            if (!ended && --shares.open == 0) {
                face.send(Lane.CONTROL, new ResponseFinal(id));
            }
            ended = true;
        }
    }

    private boolean finish(Lane lane, NetworkMessage last) {
        synchronized (shares) {
            if (ended) {
                return false;
            }
            ended = shares.open == 1 ? face.send(lane, last, new ResponseFinal(id)) : face.send(lane, last);
            if (ended) {
                shares.open--;
            }
            return ended;
        }
    }

    private Response response(Value reply, boolean error) {
        return new Response(id, face.keys().toWire(replyKey), reply, error);
    }
}
