package io.polywire.ros2.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the interface files under a path, and the ROS name that each one's place gives it. */
final class InterfaceFinder {
    private static final Pattern PACKAGE_NAME = Pattern.compile("<name>\\s*([^<\\s]+)\\s*</name>");
    private static final Pattern XML_COMMENT = Pattern.compile("(?s)<!--.*?-->");
    /** An install folder holds the halves of each service as messages too. */
    private static final Pattern SERVICE_HALF = Pattern.compile(".*_(Request|Response)\\.msg");

    private InterfaceFinder() {}

    /** In name order. Like colcon, it passes over hidden folders and those marked to be ignored. */
    static List<Path> find(Path source) throws IOException, SyntaxException {
        if (!Files.exists(source)) {
            throw new SyntaxException("no such file or folder");
        }
        var files = new ArrayList<Path>();
        collect(source, new HashSet<>(), files);
        if (files.isEmpty()) {
            throw new SyntaxException("no .msg, .srv or .action file is here");
        }
        return files;
    }

    private static void collect(Path path, Set<Path> visited, List<Path> files) throws IOException {
        if (Files.isRegularFile(path) && Kind.of(path).isPresent()) {
            files.add(path);
        } else if (Files.isDirectory(path) && visited.add(path.toRealPath())) {
            try (Stream<Path> children = Files.list(path)) {
                for (Path child :
                        children.filter(InterfaceFinder::isWanted).sorted().toList()) {
                    collect(child, visited, files);
                }
            }
        }
    }

    private static boolean isWanted(Path path) {
        return !fileName(path).startsWith(".")
                && !SERVICE_HALF.matcher(fileName(path)).matches()
                && Stream.of("COLCON_IGNORE", "AMENT_IGNORE").noneMatch(marker -> Files.exists(path.resolve(marker)));
    }

    static TypeName nameOf(Path file, @Nullable String rosPackage) throws IOException, SyntaxException {
        String name = fileName(file);
        return TypeName.checked(
                rosPackage != null
                        ? rosPackage
                        : packageOf(file.toAbsolutePath().normalize()),
                Kind.of(file).orElseThrow(),
                name.substring(0, name.lastIndexOf('.')));
    }

    private static String packageOf(Path file) throws IOException, SyntaxException {
        for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
            Path manifest = folder.resolve("package.xml");
            if (Files.isRegularFile(manifest)) {
                Matcher name = PACKAGE_NAME.matcher(
                        XML_COMMENT.matcher(SourceText.read(manifest)).replaceAll(""));
                if (!name.find()) {
                    throw new SyntaxException("its package has no <name> in " + manifest);
                }
                return name.group(1);
            }
        }
        int depth = file.getNameCount();
        if (depth >= 3 && file.getName(depth - 2).toString().matches("msg|srv|action")) {
            return file.getName(depth - 3).toString();
        }
        throw new SyntaxException("cannot tell its ROS package: add a package.xml, put it in <package>/"
                + Kind.of(file).orElseThrow().extension() + "/, or name the package with --ros-package");
    }

    private static String fileName(Path path) {
        return String.valueOf(path.getFileName());
    }
}
