package io.polywire.spi;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parsers for the usual kinds of value. Each throws {@link IllegalArgumentException} saying what it expected. */
public final class SettingValues {
    private static final Pattern QUANTITY =
            Pattern.compile("((?:\\d{1,19}(?:\\.\\d{1,9})?|\\.\\d{1,9})(?:[eE][+-]?\\d{1,2})?)\\s*(\\p{L}*)");
    private static final Map<String, Long> NANOS = Map.of(
            "",
            1_000_000_000L,
            "ns",
            1L,
            "us",
            1_000L,
            "µs",
            1_000L,
            "ms",
            1_000_000L,
            "s",
            1_000_000_000L,
            "sec",
            1_000_000_000L,
            "m",
            60_000_000_000L,
            "min",
            60_000_000_000L,
            "h",
            3_600_000_000_000L);
    private static final Map<String, Long> BYTES = Map.ofEntries(
            Map.entry("", 1L),
            Map.entry("b", 1L),
            Map.entry("kb", 1_000L),
            Map.entry("mb", 1_000_000L),
            Map.entry("gb", 1_000_000_000L),
            Map.entry("k", 1L << 10),
            Map.entry("m", 1L << 20),
            Map.entry("g", 1L << 30),
            Map.entry("kib", 1L << 10),
            Map.entry("mib", 1L << 20),
            Map.entry("gib", 1L << 30));
    private static final Duration LONGEST = Duration.ofDays(36_500);
    private static final String DURATION = "a duration such as 500ms, 5s or 5.0, of at most 100 years";

    private static final Pattern OCTAL = Pattern.compile("(?:0[oO]?)?([0-7]{3})");
    private static final Pattern LETTERS = Pattern.compile("([r-][w-][x-]){3}");
    private static final String ALL = "rwxrwxrwx";

    private SettingValues() {}

    /** Reads {@code 500ms}, {@code 5s}, {@code 5.0} (seconds) or {@code PT5S}, and also zero. */
    public static Duration durationOrZero(String text) {
        Duration value;
        try {
            value = text.regionMatches(true, 0, "P", 0, 1)
                    ? Duration.parse(text)
                    : Duration.ofNanos(quantity(text, NANOS, DURATION));
        } catch (DateTimeParseException e) {
            throw expected(DURATION);
        }
        if (value.isNegative() || value.compareTo(LONGEST) > 0) {
            throw expected(DURATION);
        }
        return value;
    }

    /** Like {@link #durationOrZero}, but refuses zero. */
    public static Duration duration(String text) {
        Duration value = durationOrZero(text);
        if (value.isZero()) {
            throw expected("a duration above zero");
        }
        return value;
    }

    /** Returns a parser of sizes in this range: {@code 8192}, {@code 64KiB} or {@code 64k} (65,536), {@code 1MB} (1,000,000). */
    public static Function<String, Integer> size(int least, int most) {
        return text -> within(
                text, BYTES, least, most, "a size from " + least + " to " + most + " bytes, such as 8192 or 16MiB");
    }

    /** Returns a parser of whole numbers in this range, which starts at zero or above. */
    public static Function<String, Integer> integer(int least, int most) {
        return text -> within(text, Map.of("", 1L), least, most, "a whole number from " + least + " to " + most);
    }

    /** Reads true, yes, on or 1, and their opposites, in any letter case. */
    public static Boolean flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw expected("true or false");
        };
    }

    /** Reads a path and makes it absolute. */
    public static Path path(String text) {
        if (text.isEmpty()) {
            throw expected("a path");
        }
        if (text.equals("~") || text.startsWith("~/")) {
            return Path.of(System.getProperty("user.home") + text.substring(1));
        }
        return Path.of(text).toAbsolutePath();
    }

    /** Reads a socket's permissions: {@code 0660}, {@code 0o660} or {@code rw-rw----}. */
    public static Set<PosixFilePermission> socketMode(String text) {
        Matcher octal = OCTAL.matcher(text);
        String letters = octal.matches() ? letters(Integer.parseInt(octal.group(1), 8)) : text;
        if (!LETTERS.matcher(letters).matches() || !letters.startsWith("rw")) {
            throw new IllegalArgumentException(
                    "expected a mode that lets the owner read and write, such as 0660 or rw-rw----");
        }
        return PosixFilePermissions.fromString(letters);
    }

    private static String letters(int mode) {
        StringBuilder letters = new StringBuilder();
        for (int i = 0; i < ALL.length(); i++) {
            letters.append((mode >> (ALL.length() - 1 - i) & 1) == 1 ? ALL.charAt(i) : '-');
        }
        return letters.toString();
    }

    /** Returns a parser of an enum's constants, in any letter case. */
    public static <E extends Enum<E>> Function<String, E> oneOf(Class<E> type) {
        List<E> choices = List.of(type.getEnumConstants());
        return text -> choices.stream()
                .filter(choice -> choice.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> expected("one of " + choices.toString().toLowerCase(Locale.ROOT)));
    }

    /** Returns a parser of lists of one or more items, separated by commas. */
    public static <T> Function<String, List<T>> listOf(Function<String, T> item) {
        return text -> {
            List<T> items = Arrays.stream(text.split(","))
                    .map(String::strip)
                    .filter(part -> !part.isEmpty())
                    .map(item)
                    .toList();
            if (items.isEmpty()) {
                throw expected("one or more values, separated by commas");
            }
            return items;
        };
    }

    private static int within(String text, Map<String, Long> units, int least, int most, String what) {
        long value = quantity(text, units, what);
        if (value < least || value > most) {
            throw expected(what);
        }
        return (int) value;
    }

    private static long quantity(String text, Map<String, Long> units, String what) {
        Matcher parts = QUANTITY.matcher(text);
        Long unit = parts.matches() ? units.get(parts.group(2).toLowerCase(Locale.ROOT)) : null;
        if (unit == null) {
            throw expected(what);
        }
        try {
            return new BigDecimal(parts.group(1))
                    .multiply(BigDecimal.valueOf(unit))
                    .longValueExact();
        } catch (ArithmeticException e) {
            throw expected(what);
        }
    }

    private static IllegalArgumentException expected(String what) {
        return new IllegalArgumentException("expected " + what);
    }
}
