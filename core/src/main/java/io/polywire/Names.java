package io.polywire;

import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The rules for interface names, module names and module ids. */
final class Names {
    private static final int MAX_NAME = 4096;
    private static final int MAX_LABEL = 1024;
    private static final int SHOWN = 80;

    private Names() {}

    static String checkName(String name) {
        checkText("name", name, MAX_NAME);
        if (name.endsWith("/") || name.contains("//")) {
            throw invalid("name", name, "has an empty segment; write it like /calculator/add, or add");
        }
        return name;
    }

    /** A module name starts the relative names of its interfaces, so it is a relative name itself. */
    static String checkModule(String module) {
        checkText("module name", module, MAX_LABEL);
        if (module.startsWith("/") || module.endsWith("/") || module.contains("//")) {
            throw invalid("module name", module, "has an empty segment; write it like calculator");
        }
        return module;
    }

    static String checkLabel(String what, String label) {
        checkText(what, label, MAX_LABEL);
        return label;
    }

    private static void checkText(String what, String text, int limit) {
        if (Objects.requireNonNull(text, what).isBlank()) {
            throw invalid(what, text, "is empty");
        }
        if (text.length() > limit) {
            throw invalid(what, text, "has " + text.length() + " characters; the limit is " + limit);
        }
        if (!StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
            throw invalid(what, text, "is not Unicode text: it holds half a surrogate pair");
        }
    }

    private static InterfaceException invalid(String what, String text, String fault) {
        String shown = text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
        return new InterfaceException(ErrorCode.INVALID_ARGUMENT, "The " + what + " '" + shown + "' " + fault);
    }
}
