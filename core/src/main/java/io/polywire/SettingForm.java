package io.polywire;

import java.util.Collection;
import java.util.Objects;
import java.util.stream.Collectors;

/** Spells a Java value as a setting's text. */
final class SettingForm {
    private SettingForm() {}

    static String of(String key, Object value) {
        return Objects.requireNonNull(value, key) instanceof Collection<?> items
                ? items.stream().map(item -> of(key, item)).collect(Collectors.joining(","))
                : value.toString();
    }
}
