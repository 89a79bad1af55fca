package io.polywire.internal.exchange;

import io.polywire.CallContext;
import io.polywire.Peer;
import io.polywire.ProtocolType;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.Request;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * What a handler sees of its request. The request itself is a lock that readers take, so users never get hold of it.
 *
 * @param call the request
 */
record HandlerContext(Incoming call) implements CallContext {
    @Override
    public String name() {
        return call.name();
    }

    @Override
    public Optional<Duration> remaining() {
        long deadline = call.deadline();
        return deadline == Request.NO_DEADLINE
                ? Optional.empty()
                : Optional.of(Duration.ofNanos(Math.max(0, Deadlines.remaining(deadline))));
    }

    @Override
    public boolean isCancelled() {
        return call.isCancelled();
    }

    @Override
    public void onCancel(Runnable action) {
        call.onCancel(action);
    }

    @Override
    public Map<String, String> metadata() {
        return call.metadata();
    }

    @Override
    public ProtocolType protocol() {
        return call.protocol();
    }

    @Override
    public Peer peer() {
        return call.caller.peer();
    }

    @Override
    public String toString() {
        return "a request for " + name();
    }
}
