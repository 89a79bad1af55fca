package io.polywire.grpc.internal.net;

import io.grpc.Status;
import java.util.Objects;

/** Puts failures into words. gRPC and Netty keep the telling part in the innermost cause. */
public final class Causes {
    private static final int DEEPEST = 16;

    private Causes() {}

    /** Returns the first line of the status's text, and what caused it. */
    public static String of(Status status) {
        String text = Objects.requireNonNullElse(status.getDescription(), "")
                .lines()
                .findFirst()
                .orElse(status.getCode().name());
        return status.getCause() == null ? text : text + ": " + of(status.getCause());
    }

    public static String of(Throwable failure) {
        Throwable root = root(failure);
        return Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
    }

    public static Throwable root(Throwable failure) {
        Throwable root = failure;
        for (int depth = 0; depth < DEEPEST && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        return root;
    }
}
