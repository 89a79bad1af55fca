package io.polywire.ros2.generator;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The Java name of a class, and the rules that derive Java names from ROS names. */
record JavaName(String javaPackage, String simpleName) {
    private static final Pattern WORD_START = Pattern.compile("_([a-z])");

    private static final Set<String> KEYWORDS = words("""
            abstract assert boolean break byte case catch char class const continue default do double else enum
            extends false final finally float for goto if implements import instanceof int interface long native new
            null package private protected public return short static strictfp super switch synchronized this throw
            throws transient true try void volatile while""");

    private static final Set<String> OBJECT_METHODS =
            words("clone finalize getClass hashCode notify notifyAll toString wait");

    /** The everyday classes of {@code java.lang}, and whatever generated code uses. */
    private static final Set<String> TAKEN_CLASSES = words("""
            Boolean Byte Character Class Double Enum Error Exception Float Integer Long Math Module Number Object
            Override Package Process Record Runtime Short String SuppressWarnings System Thread Void
            Action Bounded Collections Fixed List MaxLength Nullable RosType RosValues Service Topic Unsigned Wide""");

    /** The prefix is a Java package, or empty. */
    static JavaName of(String prefix, TypeName type) {
        String folder = type.rosPackage() + (KEYWORDS.contains(type.rosPackage()) ? "_" : "");
        boolean taken =
                TAKEN_CLASSES.contains(type.name()) || type.kind().parts().contains(type.name());
        return new JavaName(
                (prefix.isEmpty() ? "" : prefix + ".") + folder + "."
                        + type.kind().extension(),
                type.name() + (taken ? type.kind().suffix() : ""));
    }

    /** An underscore stays before a digit, so no two fields get one name and the ROS name can be read back. */
    static String component(String field) {
        String name = WORD_START.matcher(field).replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
        return KEYWORDS.contains(name) || OBJECT_METHODS.contains(name) ? name + "_" : name;
    }

    static boolean isPackage(String name) {
        return Pattern.compile("\\.")
                .splitAsStream(name + ".x")
                .allMatch(segment -> segment.matches("[A-Za-z]\\w*") && !KEYWORDS.contains(segment));
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+", -1));
    }

    @Override
    public String toString() {
        return javaPackage + "." + simpleName;
    }
}
