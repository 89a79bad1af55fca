package io.polywire.spi;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** The settings that belong to no one transport. */
public final class CoreSettings {
    /** The time limit of a call, and of a goal's acceptance. */
    public static final Setting<Duration> CALL_TIMEOUT =
            duration("call_timeout", "the time limit of a call", 5).withScope(Setting.Scope.BOTH);

    /** The time limit of one attempt to connect. */
    public static final Setting<Duration> CONNECT_TIMEOUT =
            duration("connect_timeout", "the time limit of one attempt to connect", 5);

    /** How long a peer or a broker may be silent before it counts as lost. Send heartbeats several times as often. */
    public static final Setting<Duration> LIVENESS_TIMEOUT =
            duration("liveness_timeout", "how long a peer may be silent before it counts as lost", 4);

    /** How long a reliable subscriber, or a goal's client, may make no progress before it is skipped. */
    public static final Setting<Duration> STALL_TIMEOUT = duration(
                    "stall_timeout", "how long a stuck subscriber may hold up a publisher", 3)
            .withScope(Setting.Scope.BOTH);

    /** How long {@code close()} lets accepted work run on. */
    public static final Setting<Duration> CLOSE_GRACE = Setting.of(
                    "close_grace", "how long close() lets accepted work run on", SettingValues::durationOrZero)
            .withDefault(Duration.ofSeconds(2));

    /** Whether the factory closes itself when the JVM shuts down. */
    public static final Setting<Boolean> CLOSE_ON_EXIT = Setting.of(
                    "close_on_exit", "whether the factory closes when the JVM shuts down", SettingValues::flag)
            .withDefault(true);

    /** The largest payload, in bytes. */
    public static final Setting<Integer> MAX_MESSAGE_SIZE = Setting.of(
                    "max_message_size", "the largest payload", SettingValues.size(1, 1 << 30))
            .withDefault(16 << 20);

    /** How many handlers of one server run at once. */
    public static final Setting<Integer> MAX_CONCURRENT_CALLS = Setting.of(
                    "max_concurrent_calls",
                    "how many handlers of one server run at once",
                    SettingValues.integer(1, 10_000))
            .withDefault(256)
            .withScope(Setting.Scope.BOTH);

    /** How long a thread may spin for input before it sleeps. */
    public static final Setting<Duration> SPIN = Setting.of(
                    "spin", "how long a thread may spin for input before it sleeps", SettingValues::durationOrZero)
            .withDefault(Duration.ofNanos(100_000));

    /** Where sockets and locks live. Get it through {@code RunDirectory}, which supplies and checks the default. */
    public static final Setting<Path> RUN_DIR =
            Setting.of("run_dir", "where sockets and locks live", SettingValues::path);

    private CoreSettings() {}

    /** Returns all of the above. */
    public static List<Setting<?>> all() {
        return List.of(
                CALL_TIMEOUT,
                CONNECT_TIMEOUT,
                LIVENESS_TIMEOUT,
                STALL_TIMEOUT,
                CLOSE_GRACE,
                CLOSE_ON_EXIT,
                MAX_MESSAGE_SIZE,
                MAX_CONCURRENT_CALLS,
                SPIN,
                RUN_DIR);
    }

    private static Setting<Duration> duration(String key, String description, int seconds) {
        return Setting.of(key, description, SettingValues::duration).withDefault(Duration.ofSeconds(seconds));
    }
}
