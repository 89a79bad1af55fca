package io.polywire.ros2.internal.stock;

import io.polywire.Definition;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A ROS type's name, such as {@code example_interfaces/srv/AddTwoInts}. */
public record RosTypeName(String rosPackage, String kind, String name) {
    private static final Pattern ROS = Pattern.compile("([a-z][a-z0-9_]*)/(msg|srv|action)/([A-Za-z][A-Za-z0-9_]*)");
    private static final Pattern DDS = Pattern.compile("(\\w+)::(\\w+)::dds_::(\\w+)_");

    /** The definition's type name, if it has the form of one of ROS. */
    public static Optional<RosTypeName> of(Definition definition) {
        return definition.typeName().flatMap(text -> parse(ROS, text));
    }

    /** Undoes {@link #dds}. A type that ROS did not name keeps its DDS name. */
    static String fromDds(String ddsType, String suffix) {
        return parse(DDS, ddsType)
                .map(RosTypeName::toString)
                .filter(text -> text.endsWith(suffix))
                .map(text -> text.substring(0, text.length() - suffix.length()))
                .orElse(ddsType);
    }

    /** The DDS name of this type, or of one of its parts such as {@code _Request}. */
    String dds(String suffix) {
        return rosPackage + "::" + kind + "::dds_::" + name + suffix + "_";
    }

    RosTypeName part(String suffix) {
        return new RosTypeName(rosPackage, kind, name + suffix);
    }

    @Override
    public String toString() {
        return rosPackage + "/" + kind + "/" + name;
    }

    private static Optional<RosTypeName> parse(Pattern form, String text) {
        Matcher parts = form.matcher(text);
        return parts.matches()
                ? Optional.of(new RosTypeName(parts.group(1), parts.group(2), parts.group(3)))
                : Optional.empty();
    }
}
