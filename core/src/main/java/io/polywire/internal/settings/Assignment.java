package io.polywire.internal.settings;

import io.polywire.ProtocolType;
import java.util.Locale;

/**
 * One key and value as a user gave them.
 *
 * @param key in lower case and without the {@code polywire} prefix
 * @param value without surrounding blanks
 * @param source where it was given, for errors
 * @param flat whether dots in the key are written as underscores, as in the environment
 */
record Assignment(String key, String value, String source, boolean flat) {
    private static final String PREFIX = "polywire.";

    static Assignment of(String key, String value, String source) {
        String plain = key.strip().toLowerCase(Locale.ROOT);
        return new Assignment(
                plain.startsWith(PREFIX) ? plain.substring(PREFIX.length()) : plain, value.strip(), source, false);
    }

    boolean sets(String settingKey) {
        return key.equals(spelt(settingKey));
    }

    boolean belongsTo(ProtocolType protocol) {
        return key.startsWith(spelt(protocol.id() + "."));
    }

    /** Returns a key as it is written in this assignment's source. */
    String spelt(String settingKey) {
        return flat ? settingKey.replace('.', '_').replace('-', '_') : settingKey;
    }
}
