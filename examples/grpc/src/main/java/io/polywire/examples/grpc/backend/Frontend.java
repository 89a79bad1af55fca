package io.polywire.examples.grpc.backend;

import io.grpc.StatusRuntimeException;
import io.polywire.InterfaceException;
import io.polywire.examples.grpc.backend.proto.BackendServiceGrpc;
import io.polywire.examples.grpc.backend.proto.DataRequest;
import io.polywire.examples.grpc.backend.proto.StatusRequest;
import io.polywire.examples.grpc.backend.proto.StatusResponse;
import io.polywire.grpc.GrpcClient;
import java.nio.file.Path;
import java.time.Duration;

/** Asks the backend for its status, by the method's name, and has it process a text, through the generated stub. */
public final class Frontend {
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private Frontend() {}

    public static void main(String[] args) {
        if (args.length != 2) {
            System.err.println("Usage: Frontend SOCKET TEXT");
            System.exit(2);
        }
        try (var backend = GrpcClient.connect(Path.of(args[0]), TIMEOUT)) {
            StatusResponse status = backend.call(
                    "example.backend.BackendService/GetStatus",
                    StatusRequest.getDefaultInstance(),
                    StatusResponse.class,
                    TIMEOUT);
            System.out.println("Status: " + status.getStatus() + " for " + status.getUptimeSeconds() + " s");

            var stub = backend.stub(BackendServiceGrpc::newBlockingStub).withDeadlineAfter(TIMEOUT);
            var request = DataRequest.newBuilder().setData(args[1]).build();
            System.out.println("Result: " + stub.processData(request).getResult());
            stub.processWords(request).forEachRemaining(word -> System.out.println("Word: " + word.getResult()));
        } catch (InterfaceException | StatusRuntimeException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }
}
