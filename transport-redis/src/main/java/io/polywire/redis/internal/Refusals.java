package io.polywire.redis.internal;

import io.lettuce.core.RedisCommandExecutionException;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.support.Escaping;
import java.util.Optional;

/** Recognises Redis's error replies. */
final class Refusals {
    private Refusals() {}

    /**
     * Explains an error reply; empty for any other failure.
     *
     * @param setting where the user gives this server's password
     */
    static Optional<InterfaceException> explain(Throwable failure, String server, Login login, String setting) {
        if (!(failure instanceof RedisCommandExecutionException)) {
            return Optional.empty();
        }
        String reply = Escaping.printable(String.valueOf(failure.getMessage()));
        // A server may quote a command that it does not know, arguments and all.
        String shown = reply.contains("unknown command") && !login.password().isEmpty() && reply.contains("AUTH")
                ? "it does not know AUTH"
                : reply;
        ErrorCode code = ErrorCode.UNAUTHENTICATED;
        String story;
        if (reply.startsWith("WRONGPASS") || reply.startsWith("ERR invalid password")) {
            story = " refused the login: wrong password or user name; check " + setting;
        } else if (reply.startsWith("NOAUTH")) {
            story = " requires a password; give it in " + setting;
        } else if (reply.startsWith("ERR AUTH") || reply.startsWith("ERR Client sent AUTH")) {
            story = " has no password, but was given one; check " + setting;
        } else if (reply.startsWith("NOPERM")) {
            code = ErrorCode.PERMISSION_DENIED;
            story = " denied permission (" + shown
                    + "); the user needs +@pubsub, the channels that start with redis.prefix, and in a cluster +cluster|nodes";
        } else if (reply.startsWith("DENIED")) {
            code = ErrorCode.PERMISSION_DENIED;
            story = " runs in protected mode, and takes connections from its own machine only; give it a password";
        } else {
            code = ErrorCode.UNAVAILABLE;
            story = " answered with an error: " + shown;
        }
        return Optional.of(new InterfaceException(code, server + story));
    }
}
