package io.polywire.ros2.generator;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The imports of one source file. The first class to ask for a simple name gets it; a later one is spelt in full. */
final class Imports {
    private final JavaName self;
    private final List<String> nested;
    private final Map<String, JavaName> owners = new HashMap<>();

    Imports(JavaName self, List<String> nested) {
        this.self = self;
        this.nested = nested;
        owners.put(self.simpleName(), self);
    }

    String use(Class<?> type) {
        return use(new JavaName(type.getPackageName(), type.getSimpleName()));
    }

    String use(JavaName type) {
        boolean free = !nested.contains(type.simpleName())
                && owners.computeIfAbsent(type.simpleName(), name -> type).equals(type);
        return free ? type.simpleName() : type.toString();
    }

    String declarations() {
        return owners.values().stream()
                .filter(type -> !type.javaPackage().equals(self.javaPackage()))
                .map(type -> "import " + type + ";\n")
                .sorted()
                .collect(joining());
    }
}
