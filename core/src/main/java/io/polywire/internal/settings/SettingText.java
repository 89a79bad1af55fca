package io.polywire.internal.settings;

import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.Setting;
import java.net.InetSocketAddress;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Spells a setting's value for people, without secrets. */
final class SettingText {
    private static final String HIDDEN = "(hidden)";
    /** Up to the last {@code @}, since a password may hold any character. */
    private static final Pattern USER_INFO = Pattern.compile("(?s)(?<=://).*(?=@)");

    private SettingText() {}

    /** Returns what a user wrote, or a default as it could be written. */
    static String of(Setting<?> setting, Object value) {
        return setting.isSecret() ? HIDDEN : USER_INFO.matcher(spell(value)).replaceFirst(HIDDEN);
    }

    private static String spell(Object value) {
        if (value instanceof Duration time) {
            return time.toNanosPart() % 1_000_000 == 0 ? Deadlines.describe(time) : time.toNanos() / 1000 + "us";
        }
        if (value instanceof Set<?> set
                && !set.isEmpty()
                && set.stream().allMatch(PosixFilePermission.class::isInstance)) {
            return PosixFilePermissions.toString(
                    set.stream().map(PosixFilePermission.class::cast).collect(Collectors.toSet()));
        }
        if (value instanceof InetSocketAddress address) {
            return address.getHostString() + ":" + address.getPort();
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(SettingText::spell).collect(Collectors.joining(","));
        }
        return value instanceof Enum<?> constant ? constant.name().toLowerCase(Locale.ROOT) : value.toString();
    }
}
