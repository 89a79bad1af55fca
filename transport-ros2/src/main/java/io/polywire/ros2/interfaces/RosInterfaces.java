package io.polywire.ros2.interfaces;

import io.polywire.ros2.cdr.RosType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds stock and generated records by ROS type name. Immutable and thread-safe.
 *
 * <p>The name may come from a peer: only a class whose {@link RosType} has that very name is returned, and no class is
 * initialised.
 */
public final class RosInterfaces {
    private static final String STOCK_PREFIX = RosInterfaces.class.getPackageName() + ".";
    private static final Pattern TYPE_NAME =
            Pattern.compile("([a-z][a-z0-9_]{0,200})/(msg|srv|action)/([A-Z][A-Za-z0-9]{0,200})");
    /** What the generator appends to a name that Java has taken. */
    private static final Map<String, String> SUFFIXES = Map.of("msg", "Msg", "srv", "Srv", "action", "Action");

    private final ClassLoader loader;
    private final List<String> prefixes;

    private RosInterfaces(ClassLoader loader, List<String> prefixes) {
        this.loader = loader;
        this.prefixes = List.copyOf(prefixes);
    }

    /** Finds only the records that this library ships. */
    public static RosInterfaces stock() {
        return new RosInterfaces(RosInterfaces.class.getClassLoader(), List.of(STOCK_PREFIX));
    }

    /** Finds the loader's records that were generated with no Java package prefix, and then the stock ones. */
    public static RosInterfaces in(ClassLoader loader) {
        return new RosInterfaces(loader, List.of("", STOCK_PREFIX));
    }

    /** A lookup that first tries the records generated under this Java package, such as {@code com.acme.ros}. */
    public RosInterfaces withJavaPackage(String javaPackage) {
        var extended = new ArrayList<>(prefixes);
        extended.add(0, javaPackage + ".");
        return new RosInterfaces(loader, extended);
    }

    /** The records of a type such as {@code std_srvs/srv/SetBool}; empty if there are none or the name is malformed. */
    public Optional<RosInterface> find(String typeName) {
        Matcher name = TYPE_NAME.matcher(typeName);
        if (!name.matches()) {
            return Optional.empty();
        }
        return candidates(name.group(1), name.group(2), name.group(3)).stream()
                .flatMap(className -> load(className, typeName).stream())
                .flatMap(type -> describe(typeName, name.group(2), type).stream())
                .findFirst();
    }

    private List<String> candidates(String rosPackage, String kind, String name) {
        var classNames = new ArrayList<String>();
        for (String prefix : prefixes) {
            for (String folder : List.of(rosPackage, rosPackage + "_")) {
                String className = prefix + folder + "." + kind + "." + name;
                classNames.add(className);
                classNames.add(className + SUFFIXES.get(kind));
            }
        }
        return classNames;
    }

    private Optional<RosInterface> describe(String typeName, String kind, Class<?> type) {
        return switch (kind) {
            case "msg" -> Optional.of(new RosInterface.Message(typeName, type));
            case "srv" ->
                part(type, typeName, "Request")
                        .flatMap(request -> part(type, typeName, "Response")
                                .map(response -> new RosInterface.Service(typeName, request, response)));
            default ->
                part(type, typeName, "Goal")
                        .flatMap(goal -> part(type, typeName, "Feedback")
                                .flatMap(feedback -> part(type, typeName, "Result")
                                        .map(result -> new RosInterface.Action(typeName, goal, feedback, result))));
        };
    }

    private Optional<Class<?>> part(Class<?> holder, String typeName, String part) {
        return load(holder.getName() + "$" + part, typeName + "_" + part);
    }

    private Optional<Class<?>> load(String className, String typeName) {
        try {
            Class<?> type = Class.forName(className, false, loader);
            RosType named = type.getAnnotation(RosType.class);
            return named != null && named.value().equals(typeName) ? Optional.of(type) : Optional.empty();
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            // The error is what a file system that ignores case gives for a name in the wrong case.
            return Optional.empty();
        }
    }
}
