package io.polywire.redis.internal;

import io.lettuce.core.RedisCommandExecutionException;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.output.ArrayOutput;
import io.lettuce.core.protocol.CommandArgs;
import io.lettuce.core.protocol.CommandType;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * What a server says of itself in answer to HELLO, which every user may send. All is empty for a server that does not
 * know the command: Redis before 6, or a proxy.
 */
record Hello(String mode, String role, String version) {
    static CompletionStage<Hello> ask(StatefulRedisConnection<String, byte[]> connection) {
        return connection
                .async()
                .dispatch(
                        CommandType.HELLO,
                        new ArrayOutput<>(connection.getCodec()),
                        new CommandArgs<>(connection.getCodec()).add(2))
                .thenApply(fields -> new Hello(field(fields, "mode"), field(fields, "role"), field(fields, "version")))
                .exceptionallyCompose(failure -> failure.getCause() instanceof RedisCommandExecutionException error
                                && String.valueOf(error.getMessage()).startsWith("ERR")
                        ? CompletableFuture.completedStage(new Hello("", "", ""))
                        : CompletableFuture.failedStage(failure));
    }

    private static String field(List<Object> fields, String name) {
        for (int i = 0; i + 1 < fields.size(); i += 2) {
            if (text(fields.get(i)).equals(name)) {
                return text(fields.get(i + 1));
            }
        }
        return "";
    }

    static String text(@Nullable Object field) {
        return field instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8) : "";
    }

    boolean isCluster() {
        return mode.equals("cluster");
    }

    boolean isSentinel() {
        return mode.equals("sentinel");
    }

    boolean isReplica() {
        return role.equals("replica");
    }

    /** Sharded publish and subscribe came with Redis 7. */
    boolean hasShardChannels() {
        return isCluster() && !version.startsWith("6.");
    }
}
