package io.polywire.grpc;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.util.concurrent.CompletableFuture;

/** The replies of a streaming call, and its end. */
final class Observed<T> implements StreamObserver<T> {
    final Recorder<T> replies = new Recorder<>();
    private final CompletableFuture<Status> end = new CompletableFuture<>();

    Status awaitEnd() {
        return Wait.result(end);
    }

    @Override
    public void onNext(T reply) {
        replies.accept(reply);
    }

    @Override
    public void onError(Throwable failure) {
        end.complete(Status.fromThrowable(failure));
    }

    @Override
    public void onCompleted() {
        end.complete(Status.OK);
    }
}
