package io.polywire.ros2.generator;

import static io.polywire.ros2.generator.SyntaxException.quote;

import io.polywire.ros2.generator.InterfaceFile.Constant;
import io.polywire.ros2.generator.InterfaceFile.Field;
import io.polywire.ros2.generator.InterfaceFile.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses one interface file, going on after a bad line so that one run reports them all. */
final class InterfaceParser {
    private static final Pattern DECLARATION = Pattern.compile("(?s)(\\H++)\\h++([^\\h=]++)\\h*+(=?)\\h*+(.*)");
    private static final Pattern OUTER_BLANKS = Pattern.compile("^[\\h\\v]++|(?<![\\h\\v])[\\h\\v]++$");
    /** The most parameter slots that a constructor called through a method handle may have. */
    private static final int MAX_SLOTS = 253;

    private final Path path;
    private final TypeName name;
    private final List<Problem> problems;
    private final List<Section> sections = new ArrayList<>();
    private final Map<String, Integer> linesByName = new HashMap<>();
    private int slots;

    private InterfaceParser(Path path, TypeName name, List<Problem> problems) {
        this.path = path;
        this.name = name;
        this.problems = problems;
    }

    /** The lines that are sound; each of the others adds to {@code problems}. */
    static InterfaceFile parse(Path path, TypeName name, String text, List<Problem> problems) {
        return new InterfaceParser(path, name, problems).parse(text.lines().toList());
    }

    private InterfaceFile parse(List<String> lines) {
        startSection();
        for (int number = 1; number <= lines.size(); number++) {
            try {
                String code = Literals.withoutComment(lines.get(number - 1));
                parseLine(number, OUTER_BLANKS.matcher(code).replaceAll(""));
            } catch (SyntaxException e) {
                problems.add(new Problem(path, number, e.problem()));
            }
        }
        if (sections.size() < name.kind().parts().size()) {
            problems.add(new Problem(path, Math.max(lines.size(), 1), "a '---' line is missing: " + layout()));
        }
        return new InterfaceFile(path, name, List.copyOf(sections));
    }

    private void startSection() {
        sections.add(new Section(new ArrayList<>(), new ArrayList<>()));
        linesByName.clear();
        slots = 0;
    }

    private String layout() {
        return switch (name.kind()) {
            case MESSAGE -> "a .msg file has none";
            case SERVICE -> "a .srv file has one, between request and response";
            case ACTION -> "an .action file has two, between goal, result and feedback";
        };
    }

    private void parseLine(int number, String line) throws SyntaxException {
        if (line.indexOf(SourceText.UNDECODABLE) >= 0) {
            throw new SyntaxException("this line is not valid UTF-8; save the file as UTF-8");
        }
        if (line.equals("---")) {
            startSection();
            if (sections.size() > Math.max(name.kind().parts().size(), 1)) {
                throw new SyntaxException("one '---' line too many: " + layout());
            }
        } else if (!line.isEmpty()) {
            parseDeclaration(number, line);
        }
    }

    private void parseDeclaration(int number, String line) throws SyntaxException {
        Matcher parts = DECLARATION.matcher(line);
        if (!parts.matches()) {
            throw new SyntaxException(
                    "expected 'type name', 'type name default', 'type NAME=value' or '---', not " + quote(line));
        }
        FieldType type = FieldType.parse(parts.group(1), name.rosPackage());
        String member = parts.group(2);
        Integer earlier = linesByName.putIfAbsent(member, number);
        if (earlier != null) {
            throw new SyntaxException(quote(member) + " is already declared on line " + earlier);
        }
        Section section = sections.get(sections.size() - 1);
        if (parts.group(3).isEmpty()) {
            section.fields().add(field(number, type, member, parts.group(4)));
        } else {
            section.constants().add(constant(type, member, parts.group(4)));
        }
    }

    private Field field(int number, FieldType type, String member, String value) throws SyntaxException {
        if (member.contains("[")) {
            throw new SyntaxException("the brackets of " + quote(member) + " belong after the type, as in int32[3] x");
        }
        TypeName.checkLowerCase("field", member);
        boolean fitted = slots <= MAX_SLOTS;
        slots += takesTwoSlots(type) ? 2 : 1;
        if (fitted && slots > MAX_SLOTS) {
            throw new SyntaxException("too many fields for a Java record: the limit is " + MAX_SLOTS
                    + ", with a long or a double counting twice");
        }
        return new Field(number, member, type, value.isEmpty() ? List.of() : Literals.defaults(type, value));
    }

    private static boolean takesTwoSlots(FieldType type) {
        return !type.isArray()
                && type.element() instanceof Primitive primitive
                && primitive.javaType(false).matches("long|double");
    }

    private static Constant constant(FieldType type, String member, String value) throws SyntaxException {
        if (!member.matches("[A-Z][A-Z0-9_]*")) {
            throw new SyntaxException("'=' makes " + quote(member) + " a constant, whose name takes capitals, digits "
                    + "and underscores; a field's default is written without '='");
        }
        if (type.isArray() || !(type.element() instanceof Primitive primitive)) {
            throw new SyntaxException("a constant must be a single number, bool or string");
        }
        return new Constant(member, primitive, Literals.single(primitive, type, value));
    }
}
