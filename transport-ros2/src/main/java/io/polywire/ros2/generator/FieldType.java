package io.polywire.ros2.generator;

import static io.polywire.ros2.generator.SyntaxException.quote;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The type of a field, such as {@code string<=8[<=3]}.
 *
 * @param maxLength the bound of a string, or 0
 * @param length the length of a fixed array or the bound of a bounded one, or 0
 */
record FieldType(Element element, int maxLength, Arity arity, int length) {
    private static final Pattern SYNTAX = Pattern.compile("([\\w/]+)(?:<=(\\d+))?(\\[(<=(?=\\d))?(\\d+)?])?");

    /** What a field holds one or more of. */
    sealed interface Element permits Primitive, Reference {}

    /** A message type; {@code bare} if it was written without a package. */
    record Reference(TypeName name, boolean bare) implements Element {}

    enum Arity {
        SINGLE,
        FIXED,
        BOUNDED,
        UNBOUNDED
    }

    static FieldType parse(String text, String rosPackage) throws SyntaxException {
        Matcher type = SYNTAX.matcher(text);
        if (!type.matches()) {
            throw new SyntaxException(
                    quote(text) + " is not a type; types look like int32, string<=8, float64[3] and pkg/Name[<=5]");
        }
        Element element = element(type.group(1), rosPackage);
        if (type.group(2) != null && element != Primitive.STRING && element != Primitive.WSTRING) {
            throw new SyntaxException("only a string takes '<='; a bounded array is written " + type.group(1) + "[<="
                    + type.group(2) + "]");
        }
        int maxLength = type.group(2) == null ? 0 : size(type.group(2));
        if (type.group(5) == null) {
            return new FieldType(element, maxLength, type.group(3) == null ? Arity.SINGLE : Arity.UNBOUNDED, 0);
        }
        Arity arity = type.group(4) == null ? Arity.FIXED : Arity.BOUNDED;
        return new FieldType(element, maxLength, arity, size(type.group(5)));
    }

    boolean isArray() {
        return arity != Arity.SINGLE;
    }

    /** Whether the Java type is an array of primitives, rather than a list or a single value. */
    boolean isJavaArray() {
        return isArray() && element instanceof Primitive primitive && !primitive.isText();
    }

    private static Element element(String text, String rosPackage) throws SyntaxException {
        Optional<Primitive> primitive = Primitive.named(text);
        if (primitive.isPresent()) {
            return primitive.get();
        }
        if (text.equals("time") || text.equals("duration")) {
            return reference("builtin_interfaces", text.equals("time") ? "Time" : "Duration", false);
        }
        String[] segments = text.split("/", -1);
        if (segments.length == 1 && text.matches("[A-Z].*")) {
            return reference(rosPackage, text, true);
        }
        if (segments.length == 2 || (segments.length == 3 && segments[1].equals("msg"))) {
            return reference(segments[0], segments[segments.length - 1], false);
        }
        throw new SyntaxException(
                "unknown type " + quote(text) + "; use a message such as pkg/Name, or one of " + Primitive.names());
    }

    private static Reference reference(String rosPackage, String name, boolean bare) throws SyntaxException {
        return new Reference(TypeName.checked(rosPackage, Kind.MESSAGE, name), bare);
    }

    private static int size(String digits) throws SyntaxException {
        if (!digits.matches("0*[1-9]\\d{0,8}")) {
            throw new SyntaxException("a size must be from 1 to 999999999, not " + quote(digits));
        }
        return Integer.parseInt(digits);
    }
}
