package io.polywire.testkit;

/** Chooses between a test's two counts. The system property {@code soak=true} asks for the full ones. */
public final class Soak {
    private static final String PROPERTY = "soak";

    private Soak() {}

    /** Returns the full count in a soak, and otherwise the quick one. */
    public static int count(int quick, int full) {
        return Boolean.getBoolean(PROPERTY) ? full : quick;
    }

    /** Returns the flag that makes a child JVM choose as this one does. */
    static String flag() {
        return "-D" + PROPERTY + "=" + Boolean.getBoolean(PROPERTY);
    }
}
