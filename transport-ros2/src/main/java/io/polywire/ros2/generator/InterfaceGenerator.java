package io.polywire.ros2.generator;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code .msg}, {@code .srv} and {@code .action} files into Java records. Immutable and thread-safe.
 *
 * <pre>{@code
 * InterfaceGenerator.create().generate(List.of(Path.of("src/main/ros")), Path.of("target/generated-sources/ros"));
 * }</pre>
 */
public final class InterfaceGenerator {
    private final String javaPackage;
    private final @Nullable String rosPackage;

    private InterfaceGenerator(String javaPackage, @Nullable String rosPackage) {
        this.javaPackage = javaPackage;
        this.rosPackage = rosPackage;
    }

    /** A generator that makes {@code my_robot/msg/Status.msg} the class {@code my_robot.msg.Status}. */
    public static InterfaceGenerator create() {
        return new InterfaceGenerator("", null);
    }

    /**
     * Puts the classes under a Java package, as in {@code com.acme.my_robot.msg.Status}.
     *
     * @throws IllegalArgumentException if that is not a package name
     */
    public InterfaceGenerator withJavaPackage(String javaPackage) {
        if (!JavaName.isPackage(javaPackage)) {
            throw new IllegalArgumentException(SyntaxException.quote(javaPackage) + " is not a Java package name");
        }
        return new InterfaceGenerator(javaPackage, rosPackage);
    }

    /**
     * Names the ROS package of every input. Otherwise the nearest {@code package.xml} names it, or else the folder
     * above {@code msg}, {@code srv} or {@code action}.
     */
    public InterfaceGenerator withRosPackage(String rosPackage) {
        return new InterfaceGenerator(javaPackage, rosPackage);
    }

    /**
     * Writes one source file per interface. A file that is already up to date is left untouched, and none is deleted.
     *
     * @param inputs interface files, or folders to search for them
     * @param output the root of the source tree, made if need be
     * @return the source files
     * @throws InvalidInterfaceException with every fault in the inputs, before anything is written
     */
    public List<Path> generate(List<Path> inputs, Path output) throws InvalidInterfaceException, IOException {
        TypeIndex index = read(inputs);
        var written = new ArrayList<Path>();
        for (InterfaceFile file : index.files()) {
            JavaName name = index.javaName(file.name());
            Path folder =
                    Files.createDirectories(output.resolve(name.javaPackage().replace('.', '/')));
            Path target = folder.resolve(name.simpleName() + ".java");
            byte[] source = JavaSource.of(file, index).getBytes(StandardCharsets.US_ASCII);
            if (!Files.exists(target) || !Arrays.equals(source, Files.readAllBytes(target))) {
                Files.write(target, source);
            }
            written.add(target);
        }
        return List.copyOf(written);
    }

    /** Runs the generator from a command line; {@code --help} lists the options. Exits only on failure. */
    public static void main(String[] args) {
        int status = GeneratorCommand.run(List.of(args), System.out, System.err);
        if (status != 0) {
            System.exit(status);
        }
    }

    private TypeIndex read(List<Path> inputs) throws InvalidInterfaceException, IOException {
        var problems = new ArrayList<Problem>();
        var index = new TypeIndex(javaPackage, problems);
        for (Path path : find(inputs, problems)) {
            try {
                TypeName name = InterfaceFinder.nameOf(path, rosPackage);
                index.add(InterfaceParser.parse(path, name, SourceText.read(path), problems));
            } catch (SyntaxException e) {
                problems.add(new Problem(path, 0, e.problem()));
            }
        }
        index.checkReferences();
        if (!problems.isEmpty()) {
            problems.sort(Comparator.comparing(Problem::file).thenComparingInt(Problem::line));
            throw new InvalidInterfaceException(problems);
        }
        return index;
    }

    private static List<Path> find(List<Path> inputs, List<Problem> problems) throws IOException {
        var files = new ArrayList<Path>();
        for (Path input : inputs) {
            try {
                files.addAll(InterfaceFinder.find(input));
            } catch (SyntaxException e) {
                problems.add(new Problem(input, 0, e.problem()));
            }
        }
        var seen = new HashSet<Path>();
        files.removeIf(file -> !seen.add(file.toAbsolutePath().normalize()));
        return files;
    }
}
