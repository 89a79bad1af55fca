package io.polywire.ros2.generator;

import static java.util.stream.Collectors.joining;

import io.polywire.ros2.cdr.Bounded;
import io.polywire.ros2.cdr.Fixed;
import io.polywire.ros2.cdr.MaxLength;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.cdr.Unsigned;
import io.polywire.ros2.cdr.Wide;
import io.polywire.ros2.generator.FieldType.Arity;
import io.polywire.ros2.generator.FieldType.Reference;
import io.polywire.ros2.generator.InterfaceFile.Constant;
import io.polywire.ros2.generator.InterfaceFile.Field;
import io.polywire.ros2.generator.InterfaceFile.Section;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Writes the Java source for one interface file. */
final class JavaSource {
    private static final int INDENT = 4;
    private static final int MAX_INLINE_LIST = 80;

    private final InterfaceFile file;
    private final TypeIndex index;
    private final JavaName self;
    private final Imports imports;

    private JavaSource(InterfaceFile file, TypeIndex index) {
        this.file = file;
        this.index = index;
        this.self = index.javaName(file.name());
        this.imports = new Imports(self, file.name().kind().parts());
    }

    static String of(InterfaceFile file, TypeIndex index) {
        return new JavaSource(file, index).compilationUnit();
    }

    private String compilationUnit() {
        String type = file.name().kind() == Kind.MESSAGE
                ? record(
                        self.simpleName(),
                        file.name().toString(),
                        file.sections().get(0),
                        List.of(definition()))
                : holder();
        return """
                package %s;

                %s
                /** The ROS 2 type {@code %s}, generated from its interface file. */
                %s""".formatted(self.javaPackage(), imports.declarations(), file.name(), type);
    }

    private String holder() {
        var members = new ArrayList<>(List.of("private " + self.simpleName() + "() {}\n", definition()));
        List<String> parts = file.name().kind().parts();
        for (int i = 0; i < parts.size(); i++) {
            String part = parts.get(i);
            members.add("/** The " + part.toLowerCase(Locale.ROOT) + ". */\n"
                    + record(part, file.name() + "_" + part, file.sections().get(i), List.of()));
        }
        return rosType(file.name().toString()) + "public final class " + self.simpleName() + body(members);
    }

    /** The method that gives a topic, service or action with this type's classes and name. */
    private String definition() {
        return switch (file.name().kind()) {
            case MESSAGE -> definition("Topic", List.of(self.simpleName()));
            case SERVICE -> definition("Service", List.of("Request", "Response"));
            case ACTION -> definition("Action", List.of("Goal", "Feedback", "Result"));
        };
    }

    private String definition(String api, List<String> records) {
        return """
                /** The %2$s of this type that has the given name. */
                public static %1$s<%3$s> %2$s(String name) {
                    return %1$s.of(name, %4$s.class).withTypeName("%5$s");
                }
                """.formatted(
                        imports.use(new JavaName("io.polywire", api)),
                        api.toLowerCase(Locale.ROOT),
                        String.join(", ", records),
                        String.join(".class, ", records),
                        file.name());
    }

    private String record(String name, String rosName, Section section, List<String> methods) {
        var members = new ArrayList<String>();
        if (!section.constants().isEmpty()) {
            members.add(section.constants().stream().map(JavaSource::constant).collect(joining()));
        }
        if (!section.fields().isEmpty()) {
            members.add("""
                    /** Every field at its default. */
                    public %s() {
                        this%s;
                    }
                    """.formatted(
                    name, list(section.fields().stream().map(this::defaultValue).toList(), 3)));
        }
        members.addAll(methods);
        String annotations = rosType(rosName);
        if (section.fields().stream().anyMatch(field -> field.type().isJavaArray())) {
            annotations += "@SuppressWarnings(\"ArrayRecordComponent\") // Compared by content below.\n";
            members.add(valueMethods());
        }
        List<String> components = section.fields().stream().map(this::component).toList();
        return annotations + "public record " + name + list(components, 2) + body(members);
    }

    private String valueMethods() {
        return """
                @Override
                public boolean equals(Object other) {
                    return %1$s.equal(this, other);
                }

                @Override
                public int hashCode() {
                    return %1$s.hash(this);
                }

                @Override
                public String toString() {
                    return %1$s.describe(this);
                }
                """.formatted(imports.use(RosValues.class));
    }

    private String rosType(String rosName) {
        return "@" + imports.use(RosType.class) + "(\"" + rosName + "\")\n";
    }

    private static String constant(Constant constant) {
        String value = constant.value().replaceFirst("^\\((byte|short)\\) ", "");
        return "public static final %s %s = %s;\n".formatted(constant.type().javaType(false), constant.name(), value);
    }

    private String component(Field field) {
        FieldType type = field.type();
        var words = new ArrayList<String>();
        if (type.length() > 0) {
            words.add(annotation(type.arity() == Arity.FIXED ? Fixed.class : Bounded.class, type.length()));
        }
        if (type.maxLength() > 0) {
            words.add(annotation(MaxLength.class, type.maxLength()));
        }
        if (type.element() == Primitive.WSTRING) {
            words.add("@" + imports.use(Wide.class));
        }
        if (type.element() instanceof Primitive primitive && primitive.isUnsigned()) {
            words.add(annotation(Unsigned.class, primitive.bits()));
        }
        words.add(javaType(type));
        words.add(JavaName.component(field.name()));
        return String.join(" ", words);
    }

    private String annotation(Class<?> annotation, int value) {
        return "@" + imports.use(annotation) + "(" + value + ")";
    }

    private String javaType(FieldType type) {
        if (type.isJavaArray()) {
            return elementType(type) + "[]";
        }
        return type.isArray() ? imports.use(List.class) + "<" + elementType(type) + ">" : elementType(type);
    }

    private String elementType(FieldType type) {
        return type.element() instanceof Primitive primitive
                ? primitive.javaType(type.isArray())
                : imports.use(index.javaName(index.resolve((Reference) type.element())));
    }

    private String defaultValue(Field field) {
        FieldType type = field.type();
        String stated = String.join(", ", field.defaults());
        boolean fixed = type.arity() == Arity.FIXED;
        if (!type.isArray()) {
            return stated.isEmpty() ? zero(type) : stated;
        }
        if (type.isJavaArray()) {
            return "new " + elementType(type)
                    + (stated.isEmpty() ? "[" + (fixed ? type.length() : 0) + "]" : "[] {" + stated + "}");
        }
        return fixed && stated.isEmpty()
                ? imports.use(Collections.class) + ".nCopies(" + type.length() + ", " + zero(type) + ")"
                : imports.use(List.class) + ".of(" + stated + ")";
    }

    private String zero(FieldType type) {
        String element = elementType(type);
        return switch (element) {
            case "boolean" -> "false";
            case "String" -> "\"\"";
            case "byte", "short" -> "(" + element + ") 0";
            case "int", "long", "float", "double" -> "0";
            default -> "new " + element + "()";
        };
    }

    private static String list(List<String> items, int levels) {
        String inline = String.join(", ", items);
        String newLine = "\n" + " ".repeat(INDENT * levels);
        return "(" + (inline.length() <= MAX_INLINE_LIST ? inline : newLine + String.join("," + newLine, items)) + ")";
    }

    private static String body(List<String> members) {
        return members.isEmpty()
                ? " {}\n"
                : " {\n" + members.stream().map(JavaSource::indent).collect(joining("\n")) + "}\n";
    }

    private static String indent(String lines) {
        return lines.replaceAll("(?m)^(?=.)", " ".repeat(INDENT));
    }
}
