package io.polywire.examples.declared;

import io.polywire.ErrorCode;
import io.polywire.Interceptor;
import io.polywire.InterfaceException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;

/** Two interceptors: one sends a shared secret with each call and goal, and the other refuses those without it. */
final class Token {
    private static final String KEY = "token";

    private Token() {}

    /** For a client. */
    static Interceptor send(String token) {
        return call -> call.putMetadata(KEY, token);
    }

    /** For a server. */
    static Interceptor require(String token) {
        byte[] expected = token.getBytes(StandardCharsets.UTF_8);
        return call -> {
            byte[] given = call.metadata().getOrDefault(KEY, "").getBytes(StandardCharsets.UTF_8);
            // This comparison takes the same time however much of a guess is right.
            if (!MessageDigest.isEqual(expected, given)) {
                throw new InterfaceException(ErrorCode.UNAUTHENTICATED, call.name() + " needs the right token");
            }
        };
    }
}
