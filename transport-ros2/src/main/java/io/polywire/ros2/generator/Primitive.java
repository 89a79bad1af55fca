package io.polywire.ros2.generator;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The built-in types of an interface file, with the Java type of each. */
enum Primitive implements FieldType.Element {
    BOOL("boolean", 0, false),
    BYTE("int", 8, true),
    CHAR("int", 8, true),
    INT8("byte", 8, false),
    UINT8("int", 8, true),
    INT16("short", 16, false),
    UINT16("int", 16, true),
    INT32("int", 32, false),
    UINT32("long", 32, true),
    INT64("long", 64, false),
    UINT64("long", 64, true),
    FLOAT32("float", 0, false),
    FLOAT64("double", 0, false),
    STRING("String", 0, false),
    WSTRING("String", 0, false);

    private final String javaType;
    private final int bits;
    private final boolean unsigned;

    Primitive(String javaType, int bits, boolean unsigned) {
        this.javaType = javaType;
        this.bits = bits;
        this.unsigned = unsigned;
    }

    static Optional<Primitive> named(String name) {
        return Arrays.stream(values()).filter(p -> p.rosName().equals(name)).findFirst();
    }

    static String names() {
        return Arrays.stream(values()).map(Primitive::rosName).collect(joining(", "));
    }

    String rosName() {
        return name().toLowerCase(Locale.ROOT);
    }

    String javaType(boolean inArray) {
        return inArray && bits == Byte.SIZE ? "byte" : javaType;
    }

    /** The width of an integer type, else 0. */
    int bits() {
        return bits;
    }

    boolean isUnsigned() {
        return unsigned;
    }

    boolean isText() {
        return this == STRING || this == WSTRING;
    }
}
