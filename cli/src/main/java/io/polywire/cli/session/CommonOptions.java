package io.polywire.cli.session;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes, before or after its name. */
public final class CommonOptions {
    @Option(
            names = "--json",
            scope = ScopeType.INHERIT,
            description = "Print only JSON, one value on each line. Errors and warnings go to the standard error.")
    private boolean json;

    @Option(
            names = "--chain",
            scope = ScopeType.INHERIT,
            paramLabel = "IDS",
            description = "The transports to use, in order, such as redis,uds. By default the local ones and those that"
                    + " are configured.")
    private @Nullable String chain;

    @Option(
            names = "--timeout",
            scope = ScopeType.INHERIT,
            paramLabel = "TIME",
            description = "How long to wait for a peer, and then for each answer, such as 500ms or 10s.")
    private @Nullable Duration timeout;

    @Option(
            names = "--set",
            scope = ScopeType.INHERIT,
            paramLabel = "KEY=VALUE",
            description = "A setting, such as redis.uri=redis://127.0.0.1. May be repeated.")
    void set(List<String> sofar) {
        // Each command level reports its own assignments, so they are gathered and not replaced.
        for (String assignment : sofar) {
            int equals = assignment.indexOf('=');
            settings.put(
                    equals < 0 ? assignment : assignment.substring(0, equals),
                    equals < 0 ? Optional.empty() : Optional.of(assignment.substring(equals + 1)));
        }
    }

    @Option(
            names = "--config",
            scope = ScopeType.INHERIT,
            paramLabel = "FILE",
            description = "A JSON or .properties file of settings.")
    private @Nullable Path config;

    @Option(names = "--verbose", scope = ScopeType.INHERIT, description = "Show the log.")
    private boolean verbose;

    private final Map<String, Optional<String>> settings = new LinkedHashMap<>();

    public boolean json() {
        return json;
    }

    public boolean verbose() {
        return verbose;
    }

    /** Returns the time limit, if the user gave one. */
    public Optional<Duration> timeout() {
        return Optional.ofNullable(timeout);
    }

    /** Gives a builder what the user asked for. */
    public InterfaceFactory.Builder applyTo(InterfaceFactory.Builder builder) {
        settings.forEach((key, value) -> builder.setting(
                key,
                value.orElseThrow(() -> new InterfaceException(
                        ErrorCode.INVALID_ARGUMENT, "--set takes KEY=VALUE, but '" + key + "' has no value"))));
        if (chain != null) {
            builder.setting("chain", chain);
        }
        if (timeout != null) {
            builder.setting("call_timeout", timeout);
        }
        return config == null ? builder : builder.configFile(config);
    }
}
