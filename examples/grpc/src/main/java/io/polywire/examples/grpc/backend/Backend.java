package io.polywire.examples.grpc.backend;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import io.polywire.examples.grpc.backend.proto.BackendServiceGrpc;
import io.polywire.examples.grpc.backend.proto.DataRequest;
import io.polywire.examples.grpc.backend.proto.DataResponse;
import io.polywire.examples.grpc.backend.proto.StatusRequest;
import io.polywire.examples.grpc.backend.proto.StatusResponse;
import io.polywire.grpc.GrpcHost;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Serves at the socket that its argument names, until it is stopped. The host then removes the socket's file. */
public final class Backend extends BackendServiceGrpc.BackendServiceImplBase {
    private static final Pattern WORD = Pattern.compile("\\S+");

    private final long startedAt = System.nanoTime();

    private Backend() {}

    public static void main(String[] args) {
        if (args.length != 1) {
            System.err.println("Usage: Backend SOCKET");
            System.exit(2);
        }
        try (var host = GrpcHost.at(Path.of(args[0])).service(new Backend()).start()) {
            System.out.println("Serving at " + host.path());
            host.awaitClose();
        }
    }

    @Override
    public void getStatus(StatusRequest request, StreamObserver<StatusResponse> replies) {
        replies.onNext(StatusResponse.newBuilder()
                .setStatus("running")
                .setUptimeSeconds(TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startedAt))
                .build());
        replies.onCompleted();
    }

    @Override
    public void processData(DataRequest request, StreamObserver<DataResponse> replies) {
        if (request.getData().isEmpty()) {
            replies.onError(
                    Status.INVALID_ARGUMENT.withDescription("There is no data").asException());
            return;
        }
        replies.onNext(process(request.getData()));
        replies.onCompleted();
    }

    @Override
    public void processWords(DataRequest request, StreamObserver<DataResponse> replies) {
        WORD.matcher(request.getData()).results().forEach(word -> replies.onNext(process(word.group())));
        replies.onCompleted();
    }

    private static DataResponse process(String data) {
        return DataResponse.newBuilder()
                .setResult(data.toUpperCase(Locale.ROOT))
                .build();
    }
}
