package io.polywire.spi;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import java.util.Optional;

/** The settings in force, all checked already. Immutable. */
public interface Settings {
    /** Returns the value that a user gave, or else the default, if there is one. */
    <T> Optional<T> find(Setting<T> setting);

    /**
     * Returns the value that a user gave, or else the default.
     *
     * @throws InterfaceException naming the key, if there is neither
     */
    default <T> T get(Setting<T> setting) {
        return find(setting)
                .orElseThrow(() -> new InterfaceException(
                        ErrorCode.FAILED_PRECONDITION,
                        "not configured: set " + setting.key() + " (" + setting.description() + ")"));
    }

    /** Returns where a user set it, such as "environment variable POLYWIRE_CHAIN"; empty if none did. */
    Optional<String> source(Setting<?> setting);
}
