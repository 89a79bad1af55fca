package io.polywire.grpc.internal.listen;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.polywire.grpc.internal.wire.Pipe;
import io.polywire.grpc.internal.wire.ServerPipe;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A gRPC call whose first message names the session that it belongs to. Owned by the loop. */
abstract class SessionCall implements Pipe.Receiver {
    final Listener listener;
    final ServerPipe pipe;
    private @Nullable Session session;

    SessionCall(Listener listener, ServerPipe pipe) {
        this.listener = listener;
        this.pipe = pipe;
    }

    abstract void ended(Status status);

    final ServerCall.Listener<InputStream> start() {
        return pipe.start(this);
    }

    /** Returns the session, or null if it has ended. */
    final @Nullable Session join(long id) {
        session = listener.session(id);
        if (session != null) {
            session.add(this);
        }
        return session;
    }

    final void sever(String reason) {
        pipe.sever(reason, this);
    }

    @Override
    public final void onEnd(Status status, Metadata trailers) {
        ended(status);
        if (session != null) {
            session.remove(this);
        }
    }
}
