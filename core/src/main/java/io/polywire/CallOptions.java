package io.polywire;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Options for one call or goal. Immutable. */
public final class CallOptions {
    private static final Pattern KEY = Pattern.compile("[a-z0-9_.-]{1,128}");
    private static final int MAX_METADATA_BYTES = 8192;
    private static final CallOptions DEFAULTS = new CallOptions(null, Map.of());

    private final @Nullable Duration timeout;
    private final Map<String, String> metadata;

    private CallOptions(@Nullable Duration timeout, Map<String, String> metadata) {
        this.timeout = timeout;
        this.metadata = metadata;
    }

    /** Returns the options that change nothing. */
    public static CallOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Returns a copy with this time limit: for a call until its reply, for a goal until it is accepted or rejected.
     * With one that is zero or negative, the call fails unsent.
     */
    public CallOptions withTimeout(Duration timeout) {
        return new CallOptions(Objects.requireNonNull(timeout, "timeout"), metadata);
    }

    /**
     * Returns a copy with one more entry for {@link CallContext#metadata()}. A key is up to 128 letters, digits,
     * {@code _}, {@code .} or {@code -}, and is made lower-case. A value is any text. All entries together take at most
     * 8 KiB of UTF-8.
     */
    public CallOptions withMetadata(String key, String value) {
        String plain = key.toLowerCase(Locale.ROOT);
        if (!KEY.matcher(plain).matches()) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "The metadata key '" + key + "' is not 1 to 128 letters, digits, '_', '.' or '-'");
        }
        Map<String, String> more = new LinkedHashMap<>(metadata);
        more.put(plain, Objects.requireNonNull(value, "value"));
        long size = 0;
        for (Map.Entry<String, String> entry : more.entrySet()) {
            size += entry.getKey().length() + entry.getValue().getBytes(StandardCharsets.UTF_8).length;
        }
        if (size > MAX_METADATA_BYTES) {
            throw new InterfaceException(
                    ErrorCode.RESOURCE_EXHAUSTED,
                    "With '" + key + "' the metadata takes " + size + " bytes; the limit is " + MAX_METADATA_BYTES);
        }
        return new CallOptions(timeout, Collections.unmodifiableMap(more));
    }

    /** Returns the time limit, if one was given. */
    public Optional<Duration> timeout() {
        return Optional.ofNullable(timeout);
    }

    /** Returns the metadata. */
    public Map<String, String> metadata() {
        return metadata;
    }
}
