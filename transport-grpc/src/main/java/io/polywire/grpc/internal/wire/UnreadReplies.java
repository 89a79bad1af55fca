package io.polywire.grpc.internal.wire;

import io.grpc.Attributes;
import io.grpc.ServerCall;
import io.grpc.ServerTransportFilter;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the bytes of the replies that one connection's caller has yet to take. gRPC holds each until then, and bounds
 * only their number. Thread-safe.
 */
public final class UnreadReplies {
    private static final long CONGESTED_BYTES = 16L << 20;
    private static final Attributes.Key<UnreadReplies> KEY = Attributes.Key.create("polywire-unread-replies");

    private final AtomicLong bytes = new AtomicLong();

    UnreadReplies() {}

    /** Returns the filter that gives each connection of a server its count. */
    public static ServerTransportFilter perConnection() {
        return new ServerTransportFilter() {
            @Override
            public Attributes transportReady(Attributes connection) {
                return connection.toBuilder().set(KEY, new UnreadReplies()).build();
            }
        };
    }

    /** Returns the count of a call's connection. */
    public static UnreadReplies of(ServerCall<?, ?> call) {
        return Objects.requireNonNull(call.getAttributes().get(KEY));
    }

    void add(long change) {
        bytes.addAndGet(change);
    }

    boolean isCongested() {
        return bytes.get() > CONGESTED_BYTES;
    }
}
