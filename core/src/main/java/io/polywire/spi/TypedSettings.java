package io.polywire.spi;

import io.polywire.TransportSettings;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The base of a transport's typed settings. Immutable. Two are equal if they hold the same keys and values. */
public abstract class TypedSettings implements TransportSettings {
    private final Map<String, String> values;

    /** Takes what the builder holds now. */
    protected TypedSettings(Builder<?> builder) {
        values = Map.copyOf(builder.values);
    }

    @Override
    public final Map<String, String> asMap() {
        return values;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof TypedSettings that && values.equals(that.values);
    }

    @Override
    public final int hashCode() {
        return values.hashCode();
    }

    /** Names the keys alone, since a value may be a secret. */
    @Override
    public final String toString() {
        return getClass().getSimpleName() + new TreeSet<>(values.keySet());
    }

    /**
     * Collects settings. They are checked when a factory or an interface is made with them, and what is not set comes
     * from the other sources of settings. Not thread-safe.
     *
     * @param <B> the subclass itself
     */
    public abstract static class Builder<B extends Builder<B>> {
        private final Map<String, String> values = new HashMap<>();

        /** Starts with nothing set. */
        protected Builder() {}

        /** Sets a setting to a value whose {@code toString()} it reads, and returns this. */
        protected final B set(Setting<?> setting, Object value) {
            return set(setting.key(), value);
        }

        /** Like {@link #set(Setting, Object)}, by key. */
        @SuppressWarnings("unchecked") // A subclass names itself as B.
        protected final B set(String key, Object value) {
            values.put(key, Objects.requireNonNull(value, key).toString());
            return (B) this;
        }
    }
}
