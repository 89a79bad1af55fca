package io.polywire.broker;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;

/** The broker's event loop, as other threads use it. Thread-safe. */
final class Loop {
    private final Executor executor;

    Loop(Executor executor) {
        this.executor = executor;
    }

    /** Queues a task. Returns false if the loop has ended. */
    boolean post(Runnable task) {
        try {
            executor.execute(task);
            return true;
        } catch (RejectedExecutionException e) {
            return false;
        }
    }

    /** Starts something on the loop, and returns its outcome. */
    <T> CompletableFuture<T> start(Supplier<? extends CompletionStage<T>> task) {
        return call(task).thenCompose(stage -> stage);
    }

    /** Computes something on the loop. */
    <T> CompletableFuture<T> call(Supplier<T> task) {
        try {
            return CompletableFuture.supplyAsync(task, executor);
        } catch (RejectedExecutionException e) {
            return CompletableFuture.failedFuture(
                    new InterfaceException(ErrorCode.UNAVAILABLE, "the transport is closed"));
        }
    }
}
