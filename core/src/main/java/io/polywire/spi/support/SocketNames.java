package io.polywire.spi.support;

import io.polywire.InterfaceType;
import io.polywire.spi.Endpoint;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The file names in a {@link SocketDirectory}: {@code <stem>@<tag>.<kind>.<suffix>}. */
final class SocketNames {
    // With these, a path in the default run directory fits a socket address.
    private static final int STEM_LENGTH = 48;
    private static final int TAG_LENGTH = 20;
    private static final String KEPT = "_-";
    private static final String FACTORY = "node";

    /**
     * A file name, taken apart.
     *
     * @param group what all files of one interface name and kind share
     * @param tag what tells them apart
     * @param isFactory whether it names a factory and not an interface
     */
    record Parsed(String group, String tag, boolean isFactory) {}

    private final String suffix;
    private final Pattern pattern;

    SocketNames(String suffix) {
        this.suffix = suffix;
        this.pattern =
                Pattern.compile("([\\w%~.-]+)@([\\w%~-]+)\\.(srv|act|sub|" + FACTORY + ")\\." + Pattern.quote(suffix));
    }

    String ofInterface(Endpoint endpoint) {
        return stem(endpoint.name().substring(1)) + "@" + tag(endpoint) + "." + kind(endpoint.type()) + "." + suffix;
    }

    String ofFactory(String module, String unique) {
        return stem(module) + "@" + unique + "." + FACTORY + "." + suffix;
    }

    static String group(InterfaceType type, String name) {
        return stem(name.substring(1)) + "@" + kind(type);
    }

    static String tag(Endpoint endpoint) {
        return endpoint.type() == InterfaceType.SUBSCRIBER
                ? endpoint.id()
                : Escaping.shorten(Escaping.escape(endpoint.moduleId(), KEPT), TAG_LENGTH);
    }

    Optional<Parsed> parse(String fileName) {
        Matcher parts = pattern.matcher(fileName);
        return parts.matches()
                ? Optional.of(new Parsed(
                        parts.group(1) + "@" + parts.group(3),
                        parts.group(2),
                        parts.group(3).equals(FACTORY)))
                : Optional.empty();
    }

    private static String stem(String segments) {
        return Escaping.shorten(Escaping.escape(segments, KEPT + "/").replace('/', '.'), STEM_LENGTH);
    }

    private static String kind(InterfaceType type) {
        return switch (type) {
            case SERVER, CLIENT -> "srv";
            case ACTION_SERVER, ACTION_CLIENT -> "act";
            case SUBSCRIBER, PUBLISHER -> "sub";
        };
    }
}
