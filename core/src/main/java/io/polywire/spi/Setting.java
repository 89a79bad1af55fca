package io.polywire.spi;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Declares one setting: its key, how its value reads, and its default. Immutable.
 *
 * @param <T> the value's type
 */
public final class Setting<T> {
    /** Where a setting may be given. */
    public enum Scope {
        /** For a whole factory. */
        FACTORY,
        /** In one interface's options. */
        INTERFACE,
        /** In either place. */
        BOTH
    }

    private final String key;
    private final String description;
    private final Function<String, T> parser;
    private final @Nullable T defaultValue;
    private final Scope scope;
    private final boolean secret;

    private Setting(
            String key,
            String description,
            Function<String, T> parser,
            @Nullable T defaultValue,
            Scope scope,
            boolean secret) {
        this.key = key;
        this.description = description;
        this.parser = parser;
        this.defaultValue = defaultValue;
        this.scope = scope;
        this.secret = secret;
    }

    /**
     * Declares a setting of a factory, with no default.
     *
     * @param key lower-case words joined by {@code _}, after the transport's id and a dot
     * @param description what it means, in a few words
     * @param parser reads a value, and throws {@link IllegalArgumentException} saying what it expected; {@link
     *     SettingValues} has the usual ones
     */
    public static <T> Setting<T> of(String key, String description, Function<String, T> parser) {
        return new Setting<>(key, description, parser, null, Scope.FACTORY, false);
    }

    /** Returns a copy with a default. */
    public Setting<T> withDefault(T value) {
        return new Setting<>(key, description, parser, value, scope, secret);
    }

    /** Returns a copy that may be given in these places. */
    public Setting<T> withScope(Scope scope) {
        return new Setting<>(key, description, parser, defaultValue, scope, secret);
    }

    /** Returns a copy whose value is never shown. Its parser must not quote the value either. */
    public Setting<T> asSecret() {
        return new Setting<>(key, description, parser, defaultValue, scope, true);
    }

    /** Returns the key. */
    public String key() {
        return key;
    }

    /** Returns what it means. */
    public String description() {
        return description;
    }

    /** Reads a value, or throws {@link IllegalArgumentException}. */
    public T parse(String text) {
        return parser.apply(text);
    }

    /** Returns the default, if there is one. */
    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** Returns where it may be given. */
    public Scope scope() {
        return scope;
    }

    /** Returns whether its value is never shown. */
    public boolean isSecret() {
        return secret;
    }

    @Override
    public String toString() {
        return key;
    }
}
