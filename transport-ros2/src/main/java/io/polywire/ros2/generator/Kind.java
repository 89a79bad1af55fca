package io.polywire.ros2.generator;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The three kinds of interface file. */
enum Kind {
    MESSAGE("msg", "Msg"),
    SERVICE("srv", "Srv"),
    ACTION("action", "Action");

    private final String extension;
    private final String suffix;

    Kind(String extension, String suffix) {
        this.extension = extension;
        this.suffix = suffix;
    }

    static Optional<Kind> of(Path file) {
        return Arrays.stream(values())
                .filter(kind -> file.toString().toLowerCase(Locale.ROOT).endsWith("." + kind.extension))
                .findFirst();
    }

    /** Also the usual folder, and the middle of the type name. */
    String extension() {
        return extension;
    }

    /** Appended to a class name that Java has taken. */
    String suffix() {
        return suffix;
    }

    /** The names of the nested records, in the file's order. A message has none. */
    List<String> parts() {
        return switch (this) {
            case MESSAGE -> List.of();
            case SERVICE -> List.of("Request", "Response");
            case ACTION -> List.of("Goal", "Result", "Feedback");
        };
    }
}
