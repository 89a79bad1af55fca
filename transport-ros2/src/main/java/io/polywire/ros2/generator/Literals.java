package io.polywire.ros2.generator;

import static io.polywire.ros2.generator.SyntaxException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.ros2.generator.FieldType.Arity;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the constants and defaults of an interface file into Java literals, checked against their types. */
final class Literals {
    private static final Pattern INTEGER = Pattern.compile("([+-]?)(?:0([xob]))?([0-9a-f][0-9a-f_]{0,80})");
    private static final Pattern REAL = Pattern.compile("[+-]?(\\d[\\d_]*+\\.?[\\d_]*+|\\.\\d[\\d_]*+)(e[+-]?\\d+)?");
    private static final Pattern ESCAPE = Pattern.compile("\\\\[\\\\'\"nrt]");
    /** A class file's limit for one string. */
    private static final int MAX_STRING_BYTES = 65_535;

    private Literals() {}

    /** The line up to its first {@code #} outside quotes. */
    static String withoutComment(String line) {
        return splitUnquoted(line, '#').get(0);
    }

    /** One literal per element. */
    static List<String> defaults(FieldType type, String text) throws SyntaxException {
        if (!(type.element() instanceof Primitive primitive)) {
            throw new SyntaxException("a field of a message type takes no default, but " + quote(text) + " follows it");
        }
        if (!type.isArray()) {
            return List.of(single(primitive, type, text));
        }
        if (!text.startsWith("[") || !text.endsWith("]")) {
            throw new SyntaxException("the default of an array is written [a, b], not " + quote(text));
        }
        String inner = text.substring(1, text.length() - 1).strip();
        var literals = new ArrayList<String>();
        List<String> parts = splitUnquoted(inner, ',');
        // An empty array, or a comma at the end, leaves an empty last part.
        for (String part :
                parts.subList(0, parts.size() - (parts.get(parts.size() - 1).isEmpty() ? 1 : 0))) {
            literals.add(single(primitive, type, part.strip()));
        }
        boolean fixed = type.arity() == Arity.FIXED;
        if (fixed ? literals.size() != type.length() : type.length() > 0 && literals.size() > type.length()) {
            throw new SyntaxException("the default has " + literals.size() + " elements, but must have "
                    + (fixed ? "exactly " : "at most ") + type.length());
        }
        return literals;
    }

    static String single(Primitive primitive, FieldType type, String text) throws SyntaxException {
        return switch (primitive) {
            case BOOL -> bool(text);
            case FLOAT32, FLOAT64 -> real(primitive, text);
            case STRING, WSTRING -> string(primitive, type.maxLength(), unquote(text));
            default -> integer(primitive, type.isArray(), text);
        };
    }

    private static String bool(String text) throws SyntaxException {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "1" -> "true";
            case "false", "0" -> "false";
            default -> throw new SyntaxException(quote(text) + " is not a bool: use true, false, 1 or 0");
        };
    }

    private static String integer(Primitive type, boolean inArray, String text) throws SyntaxException {
        BigInteger span = BigInteger.ONE.shiftLeft(type.isUnsigned() ? type.bits() : type.bits() - 1);
        BigInteger min = type.isUnsigned() ? BigInteger.ZERO : span.negate();
        BigInteger max = span.subtract(BigInteger.ONE);
        BigInteger value = wholeNumber(text);
        if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
            throw new SyntaxException(
                    quote(text) + " is outside the range of " + type.rosName() + ", " + min + " to " + max);
        }
        return switch (type.javaType(inArray)) {
            case "long" -> value.bitLength() < Long.SIZE ? value + "L" : "0x" + value.toString(16) + "L";
            case "int" -> value.toString();
            default -> "(" + type.javaType(inArray) + ") " + value;
        };
    }

    private static BigInteger wholeNumber(String text) throws SyntaxException {
        Matcher number = INTEGER.matcher(text.toLowerCase(Locale.ROOT));
        if (number.matches()) {
            int radix = switch (String.valueOf(number.group(2))) {
                case "x" -> 16;
                case "o" -> 8;
                case "b" -> 2;
                default -> 10;
            };
            String digits = number.group(3).replace("_", "");
            if (digits.chars().allMatch(digit -> Character.digit(digit, radix) >= 0)) {
                return new BigInteger(number.group(1) + digits, radix);
            }
        }
        throw new SyntaxException(quote(text) + " is not a whole number");
    }

    private static String real(Primitive type, String text) throws SyntaxException {
        boolean single = type == Primitive.FLOAT32;
        String lower = text.toLowerCase(Locale.ROOT);
        String owner = single ? "Float." : "Double.";
        if (lower.matches("[+-]?nan")) {
            return owner + "NaN";
        }
        if (lower.matches("[+-]?inf(inity)?")) {
            return owner + (lower.startsWith("-") ? "NEGATIVE" : "POSITIVE") + "_INFINITY";
        }
        if (!REAL.matcher(lower).matches()) {
            throw new SyntaxException(quote(text) + " is not a number such as 1.5 or -2e3");
        }
        double value = Double.parseDouble(lower.replace("_", ""));
        if (Double.isInfinite(single ? (float) value : value)) {
            throw new SyntaxException(quote(text) + " is outside the range of " + type.rosName());
        }
        return single ? (float) value + "f" : Double.toString(value);
    }

    private static String unquote(String text) throws SyntaxException {
        String content = text;
        if (!text.isEmpty() && isQuote(text.charAt(0))) {
            if (closingQuote(text, 0) != text.length() - 1) {
                throw new SyntaxException(
                        "the quotes of " + quote(text) + " do not pair up; put a backslash before an inner one");
            }
            content = text.substring(1, text.length() - 1);
        }
        return ESCAPE.matcher(content)
                .replaceAll(escape -> Matcher.quoteReplacement(escape.group().translateEscapes()));
    }

    /** The literal is ASCII, so it means the same whatever encoding the compiler assumes. */
    private static String string(Primitive type, int maxLength, String value) throws SyntaxException {
        int bytes = value.getBytes(UTF_8).length;
        if (maxLength > 0 && (type == Primitive.WSTRING ? value.length() : bytes) > maxLength) {
            throw new SyntaxException(quote(value) + " is longer than the string's bound of " + maxLength);
        }
        if (bytes >= MAX_STRING_BYTES) {
            throw new SyntaxException("the string is too long for a Java class, whose limit is 64 KiB");
        }
        var literal = new StringBuilder("\"");
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c == '"' || c == '\\') {
                literal.append('\\').append(c);
            } else if (c < ' ') {
                literal.append("\\%03o".formatted((int) c));
            } else {
                literal.append(c > '~' ? "\\u%04x".formatted((int) c) : String.valueOf(c));
            }
        }
        return literal.append('"').toString();
    }

    /** The parts between separators outside quotes. An apostrophe inside a word is no quote. */
    private static List<String> splitUnquoted(String text, char separator) {
        var parts = new ArrayList<String>();
        // Once a quote is found open, so are all later ones of its kind, and searching for each would be quadratic.
        var unclosed = new HashSet<Character>();
        int start = 0;
        int i = 0;
        while (i < text.length()) {
            char c = text.charAt(i);
            if (c == separator) {
                parts.add(text.substring(start, i));
                start = i + 1;
            } else if (isQuote(c)
                    && (i == 0 || !Character.isLetterOrDigit(text.charAt(i - 1)))
                    && !unclosed.contains(c)) {
                int closing = closingQuote(text, i);
                if (closing < 0) {
                    unclosed.add(c);
                }
                i = Math.max(i, closing);
            }
            i++;
        }
        parts.add(text.substring(start));
        return parts;
    }

    private static int closingQuote(String text, int opening) {
        int i = opening + 1;
        while (i < text.length() && text.charAt(i) != text.charAt(opening)) {
            i += text.charAt(i) == '\\' ? 2 : 1;
        }
        return i < text.length() ? i : -1;
    }

    private static boolean isQuote(char c) {
        return c == '"' || c == '\'';
    }
}
