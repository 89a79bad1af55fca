package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.link.Pipe;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour.Replies;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.session.ZenohSession;
import io.polywire.zenoh.internal.wire.Declaration;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.NetworkMessage.Declare;
import io.polywire.zenoh.internal.wire.NetworkMessage.Interest;
import io.polywire.zenoh.internal.wire.NetworkMessage.Oversized;
import io.polywire.zenoh.internal.wire.NetworkMessage.Push;
import io.polywire.zenoh.internal.wire.NetworkMessage.Request;
import io.polywire.zenoh.internal.wire.NetworkMessage.Response;
import io.polywire.zenoh.internal.wire.NetworkMessage.ResponseFinal;
import io.polywire.zenoh.internal.wire.WireKey;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands each message of one neighbour to the part of the session that it concerns. Nothing is passed on to others. */
final class Dispatcher implements Pipe.Receiver {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private final Face face;
    private final OwnDeclarations own;
    private final RemoteDeclarations remote;
    private final ZenohSession.Listener listener;
    private final Consumer<String> onClosed;

    /** The reader's. */
    private boolean warnedOfSize;

    /** Makes the neighbour part of the session, until {@link #closed}. */
    Dispatcher(
            Face face,
            OwnDeclarations own,
            RemoteDeclarations remote,
            ZenohSession.Listener listener,
            Consumer<String> onClosed) {
        this.face = face;
        this.own = own;
        this.remote = remote;
        this.listener = listener;
        this.onClosed = onClosed;
        remote.attach(face);
        own.attach(face);
    }

    @Override
    public void receive(NetworkMessage message) throws MalformedException {
        if (message instanceof Push push) {
            onPush(push);
        } else if (message instanceof Request request) {
            onRequest(request);
        } else if (message instanceof Response response) {
            onResponse(response);
        } else if (message instanceof ResponseFinal last) {
            Replies replies = face.take(last.id());
            if (replies != null) {
                replies.end();
            }
        } else if (message instanceof Declare declare) {
            onDeclare(declare);
        } else if (message instanceof Interest interest) {
            WireKey key = interest.key();
            own.asked(face, interest, key == null ? null : face.keys().resolve(key));
        } else if (message instanceof Oversized oversized) {
            onOversized(oversized);
        }
    }

    private void onPush(Push push) {
        KeyExpr key = face.keys().resolve(push.key());
        Value value = push.value();
        if (key != null && value != null) {
            var subscribers = own.subscribersOf(key);
            for (int i = 0; i < subscribers.size(); i++) {
                subscribers.get(i).callback().accept(key, i + 1 < subscribers.size() ? value.copy() : value);
            }
        }
    }

    private void onRequest(Request request) {
        KeyExpr key = face.keys().resolve(request.key());
        var queryables = key == null ? null : own.queryablesOf(key);
        if (key == null || queryables == null || queryables.isEmpty()) {
            face.send(Lane.CONTROL, new ResponseFinal(request.id()));
            return;
        }
        // Each queryable here is complete, so one is enough unless the query asks for several keys or for all.
        int count = request.toAll() || key.isWild() ? queryables.size() : 1;
        var shares = new ReceivedQuery.Shares(count);
        for (int i = 0; i < count; i++) {
            var queryable = queryables.get(i);
            queryable
                    .callback()
                    .accept(new ReceivedQuery(
                            face,
                            i + 1 < count ? copy(request) : request,
                            key,
                            queryable.own().key(),
                            shares));
        }
    }

    private static Request copy(Request request) {
        return new Request(
                request.id(), request.key(), request.value().copy(), request.toAll(), request.timeoutMillis());
    }

    private void onResponse(Response response) {
        Replies replies = face.repliesTo(response.id());
        Value value = response.value();
        if (replies == null || value == null) {
            return;
        }
        if (response.error()) {
            replies.error(value);
        } else {
            replies.reply(value);
        }
    }

    private void onDeclare(Declare declare) throws MalformedException {
        Declaration declaration = declare.declaration();
        if (declaration instanceof Declaration.KeyAdded added) {
            face.keys().add(added);
        } else if (declaration instanceof Declaration.KeyRemoved removed) {
            face.keys().remove(removed.id());
        } else if (declaration instanceof Declaration.Added added) {
            KeyExpr key = face.keys().resolve(added.key());
            if (key != null) {
                remote.add(face, added.id(), new Entity(added.kind(), key, added.complete(), face));
            }
        } else if (declaration instanceof Declaration.Removed removed) {
            KeyExpr key =
                    removed.key().equals(WireKey.NONE) ? null : face.keys().resolve(removed.key());
            remote.remove(face, removed.kind(), removed.id(), key);
        } else {
            face.finalArrived(declare.interest().orElse(Face.INITIAL_INTEREST));
        }
    }

    private void onOversized(Oversized oversized) {
        if (oversized.request().isPresent()) {
            int id = oversized.request().getAsInt();
            Value error = listener.oversizedQuery(oversized.size());
            face.send(Lane.CONTROL, new Response(id, WireKey.NONE, error, true), new ResponseFinal(id));
        } else if (oversized.response().isPresent()) {
            Replies replies = face.repliesTo(oversized.response().getAsInt());
            if (replies != null) {
                replies.oversized(oversized.size());
            }
        } else if (!warnedOfSize) {
            warnedOfSize = true;
            LOG.warn("Dropping puts from {} that are over max_message_size; one had {} bytes", face, oversized.size());
        }
    }

    @Override
    public void closed(String cause) {
        String reason = "lost the Zenoh " + face + ": " + cause;
        try {
            own.detach(face);
            List<Replies> open = face.close();
            remote.detach(face, reason);
            open.forEach(replies -> replies.lost(reason));
            listener.lost(face);
        } finally {
            onClosed.accept(reason);
        }
    }
}
