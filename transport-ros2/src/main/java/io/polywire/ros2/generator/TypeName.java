package io.polywire.ros2.generator;

import static io.polywire.ros2.generator.SyntaxException.quote;

/** The full name of an interface, such as {@code std_msgs/msg/Header}. */
record TypeName(String rosPackage, Kind kind, String name) {
    /** The name, once it has been held to ROS's rules. */
    static TypeName checked(String rosPackage, Kind kind, String name) throws SyntaxException {
        checkLowerCase("package", rosPackage);
        if (!name.matches("[A-Z][A-Za-z0-9]*")) {
            throw new SyntaxException(quote(name) + " is not a ROS 2 type name: use letters and digits, "
                    + "starting with a capital, as in MotorState");
        }
        return new TypeName(rosPackage, kind, name);
    }

    /** Packages and fields share one rule. */
    static void checkLowerCase(String what, String name) throws SyntaxException {
        if (!name.matches("[a-z][a-z0-9_]*") || name.contains("__") || name.endsWith("_")) {
            throw new SyntaxException(quote(name) + " is not a ROS 2 " + what + " name: use lower-case letters and "
                    + "digits with single underscores between them, starting with a letter");
        }
    }

    @Override
    public String toString() {
        return rosPackage + "/" + kind.extension() + "/" + name;
    }
}
