package io.polywire.grpc;

import com.google.protobuf.MessageLite;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.polywire.Codec;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import io.polywire.grpc.internal.wire.ClientPipe;
import io.polywire.grpc.internal.wire.Methods;
import io.polywire.grpc.internal.wire.Pipe;
import io.polywire.grpc.internal.wire.Statuses;
import io.polywire.proto.ProtobufCodecProvider;
import io.polywire.spi.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One blocking call of a {@link GrpcClient}, which fails as the calls of a factory's clients do. */
final class CallByName implements Pipe.Receiver {
    private static final Pattern FULL_NAME = Pattern.compile("/?([\\w.]+/\\w+)");

    private final String method;
    private final ClientPipe pipe;
    private final CountDownLatch ended = new CountDownLatch(1);

    // Written by gRPC's events, and read once the latch is open.
    private byte @Nullable [] reply;
    private @Nullable InterfaceException failure;

    private CallByName(String method, ClientPipe pipe) {
        this.method = method;
        this.pipe = pipe;
    }

    static <R> R make(Channel channel, String method, MessageLite request, Class<R> response, Duration timeout) {
        Matcher name = FULL_NAME.matcher(method);
        if (!name.matches()) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "'" + method + "' is not the full name of a method, such as myapp.Backend/GetStatus");
        }
        Codec<R> codec =
                new ProtobufCodecProvider().codec(PayloadType.of(response)).orElseThrow();
        CallOptions options = CallOptions.DEFAULT
                .withWaitForReady()
                .withExecutor(Runnable::run)
                .withDeadlineAfter(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
        byte[] reply = new CallByName(method, new ClientPipe(channel, Methods.unary(name.group(1)), options, 0))
                .exchange(request);
        try {
            return codec.decode(reply);
        } catch (Exception e) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    Delivery.ANSWERED,
                    "The reply of " + method + " is not a valid " + response.getName() + ": " + e.getMessage(),
                    e);
        }
    }

    private byte[] exchange(MessageLite request) {
        pipe.start(new Metadata(), this);
        pipe.sendOnly(request.toByteArray());
        try {
            ended.await();
        } catch (InterruptedException e) {
            pipe.fail(Status.CANCELLED);
            Thread.currentThread().interrupt();
            throw unanswered(ErrorCode.CANCELLED, Delivery.UNKNOWN, "its thread was interrupted");
        }
        if (failure != null) {
            // Made anew, so that its stack trace is the caller's.
            throw new InterfaceException(failure.code(), failure.delivery(), failure.getMessage());
        }
        return Objects.requireNonNull(reply);
    }

    @Override
    public void onMessage(byte[] message) throws IOException {
        if (reply != null) {
            throw new IOException("a second reply; call a streaming method through its stub");
        }
        reply = message;
    }

    @Override
    public void onEnd(Status status, Metadata trailers) {
        if (!status.isOk() || reply == null) {
            Reply end = Statuses.failureOf(pipe, status, trailers);
            failure = switch (end.kind()) {
                case NOT_DELIVERED -> unanswered(ErrorCode.UNAVAILABLE, Delivery.NOT_SENT, "no server was reachable");
                case LOST -> unanswered(Statuses.codeOf(status), Delivery.UNKNOWN, end.message());
                default -> new InterfaceException(Objects.requireNonNull(end.code()), Delivery.ANSWERED, end.message());
            };
        }
        ended.countDown();
    }

    private InterfaceException unanswered(ErrorCode code, Delivery delivery, String why) {
        return new InterfaceException(code, delivery, "The call to " + method + " failed: " + why);
    }
}
