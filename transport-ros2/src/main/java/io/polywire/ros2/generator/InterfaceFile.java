package io.polywire.ros2.generator;

import java.nio.file.Path;
import java.util.List;

/** A parsed interface file: one section for a message, two for a service, three for an action. */
record InterfaceFile(Path path, TypeName name, List<Section> sections) {
    record Section(List<Constant> constants, List<Field> fields) {}

    /** The value is a Java literal. */
    record Constant(String name, Primitive type, String value) {}

    /** The default is given as Java literals, one per element; there are none if the file states no default. */
    record Field(int line, String name, FieldType type, List<String> defaults) {}

    List<Field> fields() {
        return sections.stream().flatMap(section -> section.fields().stream()).toList();
    }
}
