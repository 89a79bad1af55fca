package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.link.Link;
import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.session.ZenohId;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Dials endpoints in the background, each at most once at a time, so one that hangs holds up no other. Thread-safe. */
final class Dialer {
    private static final Logger LOG = LoggerFactory.getLogger(Dialer.class);
    private static final int MAX_AT_ONCE = 64;

    private final Mesh mesh;
    private final Executor pool;
    private final Duration timeout;
    private final Map<List<Locator>, CompletableFuture<ZenohId>> attempts = new ConcurrentHashMap<>();
    /** Who was last found at each endpoint that {@link #keepLinked} was asked for. */
    private final Map<Locator, ZenohId> found = new ConcurrentHashMap<>();

    Dialer(Mesh mesh, Executor pool, Duration timeout) {
        this.mesh = mesh;
        this.pool = pool;
        this.timeout = timeout;
    }

    /** Dials a configured endpoint, unless the node that was last found there is still linked. */
    CompletableFuture<ZenohId> keepLinked(Locator locator) {
        ZenohId last = found.get(locator);
        if (last != null && mesh.reaches(last)) {
            return CompletableFuture.completedFuture(last);
        }
        return dial(List.of(locator)).thenApply(id -> {
            found.put(locator, id);
            return id;
        });
    }

    /** Tries the endpoints of one node in turn. The result is who answered, or the last {@link IOException}. */
    CompletableFuture<ZenohId> dial(List<Locator> locators) {
        if (attempts.size() >= MAX_AT_ONCE) {
            return CompletableFuture.failedFuture(new IOException("too many endpoints are being dialled"));
        }
        var attempt = new CompletableFuture<ZenohId>();
        CompletableFuture<ZenohId> running = attempts.putIfAbsent(locators, attempt);
        if (running != null) {
            return running;
        }
        pool.execute(() -> {
            try {
                ZenohId id = dialInTurn(locators);
                attempts.remove(locators, attempt);
                attempt.complete(id);
            } catch (IOException | RuntimeException e) {
                attempts.remove(locators, attempt);
                attempt.completeExceptionally(e);
            }
        });
        return attempt;
    }

    private ZenohId dialInTurn(List<Locator> locators) throws IOException {
        IOException failure = new IOException("no endpoint of a supported kind");
        for (Locator locator : locators) {
            try {
                return mesh.dial(locator, System.nanoTime() + timeout.toNanos() / locators.size());
            } catch (IOException e) {
                LOG.debug("No Zenoh link to {}: {}", locator, Link.describe(e));
                failure = e;
            }
        }
        throw failure;
    }
}
