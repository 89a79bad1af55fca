package io.polywire.ros2.generator;

import io.polywire.ros2.generator.FieldType.Reference;
import io.polywire.ros2.generator.InterfaceFile.Field;
import io.polywire.ros2.interfaces.RosInterfaces;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The interfaces of one run. A reference resolves to one of them, or else to a stock record. */
final class TypeIndex {
    private static final TypeName HEADER = new TypeName("std_msgs", Kind.MESSAGE, "Header");

    private final String prefix;
    private final List<Problem> problems;
    private final Map<TypeName, InterfaceFile> files = new LinkedHashMap<>();
    private final Map<JavaName, InterfaceFile> filesByClass = new HashMap<>();

    TypeIndex(String prefix, List<Problem> problems) {
        this.prefix = prefix;
        this.problems = problems;
    }

    void add(InterfaceFile file) {
        JavaName javaName = JavaName.of(prefix, file.name());
        InterfaceFile earlier = filesByClass.putIfAbsent(javaName, file);
        if (earlier == null) {
            files.put(file.name(), file);
        } else {
            problems.add(new Problem(file.path(), 0, javaName + " is already made from " + earlier.path()));
        }
    }

    Collection<InterfaceFile> files() {
        return files.values();
    }

    /** Reports each field whose type is unknown or contains the field's own message. */
    void checkReferences() {
        for (InterfaceFile file : files.values()) {
            for (Field field : file.fields()) {
                if (field.type().element() instanceof Reference reference) {
                    check(file, field.line(), resolve(reference));
                }
            }
        }
    }

    TypeName resolve(Reference reference) {
        TypeName name = reference.name();
        return reference.bare() && name.name().equals(HEADER.name()) && !files.containsKey(name) ? HEADER : name;
    }

    JavaName javaName(TypeName name) {
        return JavaName.of(files.containsKey(name) ? prefix : RosInterfaces.class.getPackageName(), name);
    }

    private void check(InterfaceFile file, int line, TypeName target) {
        if (!files.containsKey(target)
                && RosInterfaces.stock().find(target.toString()).isEmpty()) {
            String advice = Primitive.named(target.name().toLowerCase(Locale.ROOT))
                    .map(primitive -> "the built-in type is spelt " + primitive.rosName())
                    .orElse("check the name, or add the folder that holds " + target.name() + ".msg to the inputs");
            problems.add(new Problem(file.path(), line, "unknown type " + target + "; " + advice));
        } else if (reaches(target, file.name(), new HashSet<>())) {
            problems.add(new Problem(file.path(), line, file.name() + " contains itself, which ROS does not allow"));
        }
    }

    private boolean reaches(TypeName from, TypeName goal, Set<TypeName> visited) {
        InterfaceFile file = files.get(from);
        if (file == null || !visited.add(from)) {
            return false;
        }
        return from.equals(goal)
                || file.fields().stream()
                        .anyMatch(field -> field.type().element() instanceof Reference next
                                && reaches(resolve(next), goal, visited));
    }
}
