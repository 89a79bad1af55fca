package io.polywire.broker;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Lets one of core's threads wait for a node's event loop or its broker, but not past the node's end. Thread-safe. */
final class Waiter {
    private final String broker;
    private final Limits limits;
    private final Set<CompletableFuture<?>> awaited = ConcurrentHashMap.newKeySet();
    private volatile @Nullable String endedBecause;

    Waiter(String broker, Limits limits) {
        this.broker = broker;
        this.limits = limits;
    }

    /** Fails all waits, now and later. */
    void end(String reason) {
        endedBecause = reason;
        awaited.forEach(this::failIfEnded);
    }

    private void failIfEnded(CompletableFuture<?> future) {
        String reason = endedBecause;
        if (reason != null) {
            future.completeExceptionally(new InterfaceException(ErrorCode.UNAVAILABLE, reason));
        }
    }

    /** Waits for up to {@code connect_timeout}, and throws {@link InterfaceException} for any failure. */
    <T> T await(CompletableFuture<T> future) {
        if (!completesWithin(future, limits.connectTimeout().toNanos())) {
            throw new InterfaceException(ErrorCode.UNAVAILABLE, broker + " did not answer within connect_timeout");
        }
        return future.join();
    }

    @SuppressWarnings("CollectionUndefinedEquality") // Futures are compared by identity.
    boolean completesWithin(CompletableFuture<?> future, long nanos) {
        awaited.add(future);
        try {
            failIfEnded(future);
            future.get(nanos, TimeUnit.NANOSECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterfaceException(ErrorCode.UNAVAILABLE, "interrupted while waiting for " + broker);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof InterfaceException known
                    ? known
                    : new InterfaceException(ErrorCode.UNAVAILABLE, broker + " failed: " + e.getCause(), e.getCause());
        } finally {
            awaited.remove(future);
        }
    }
}
