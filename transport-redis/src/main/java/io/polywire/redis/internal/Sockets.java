package io.polywire.redis.internal;

import io.lettuce.core.RedisChannelHandler;
import io.lettuce.core.RedisConnectionStateListener;
import io.lettuce.core.api.StatefulConnection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** The Lettuce connections that make up one connection to the broker, and that end together. Thread-safe. */
final class Sockets {
    private final CompletableFuture<String> ended = new CompletableFuture<>();

    // Guarded by this.
    private final Set<StatefulConnection<?, ?>> open = new HashSet<>();
    private boolean closed;

    /** Completes with the reason when a vital connection has ended. */
    CompletionStage<String> ended() {
        return ended;
    }

    void end(String reason) {
        ended.complete(reason);
    }

    /** Takes charge of a connection once it is made, even if nobody waits for it any more. */
    <C extends StatefulConnection<?, ?>> CompletionStage<C> adopt(CompletionStage<C> connecting) {
        return connecting.thenApply(connection -> {
            boolean late;
            synchronized (this) {
                open.add(connection);
                late = closed;
            }
            if (late) {
                close(connection);
            }
            return connection;
        });
    }

    /** Makes the whole end when this connection does. */
    void dependOn(StatefulConnection<?, ?> connection, String reason) {
        connection.addListener(new RedisConnectionStateListener() {
            @Override
            public void onRedisDisconnected(RedisChannelHandler<?, ?> handler) {
                end(reason);
            }
        });
        if (!connection.isOpen()) {
            end(reason);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on when or how it closes.
    void close(StatefulConnection<?, ?> connection) {
        synchronized (this) {
            if (!open.remove(connection)) {
                return;
            }
        }
        connection.closeAsync();
    }

    void closeAll() {
        List<StatefulConnection<?, ?>> all;
        synchronized (this) {
            closed = true;
            all = List.copyOf(open);
        }
        all.forEach(this::close);
    }
}
