package io.polywire.ros2.generator;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The generator's command line. */
final class GeneratorCommand {
    private static final int BAD_INPUT = 1;
    private static final int BAD_USAGE = 2;
    private static final String USAGE = """
            Usage: InterfaceGenerator --out FOLDER [--java-package NAME] [--ros-package NAME] INPUT...
              INPUT           a .msg, .srv or .action file, or a folder to search for them
              --out           the root of the Java source tree to write
              --java-package  a prefix for the Java packages, such as com.acme
              --ros-package   the ROS package of every input, where no package.xml or folder names it
            """;

    private GeneratorCommand() {}

    /** Returns the exit status. */
    static int run(List<String> args, PrintStream out, PrintStream err) {
        if (args.contains("--help")) {
            out.print(USAGE);
            return 0;
        }
        try {
            out.println("Generated " + generate(args.iterator()).size() + " source file(s)");
            return 0;
        } catch (IllegalArgumentException e) {
            err.println(e.getMessage());
            err.print(USAGE);
            return BAD_USAGE;
        } catch (InvalidInterfaceException e) {
            err.println(e.getMessage());
            return BAD_INPUT;
        } catch (IOException e) {
            err.println("Cannot read or write a file: " + e);
            return BAD_INPUT;
        }
    }

    private static List<Path> generate(Iterator<String> args) throws InvalidInterfaceException, IOException {
        InterfaceGenerator generator = InterfaceGenerator.create();
        var inputs = new ArrayList<Path>();
        Path output = null;
        while (args.hasNext()) {
            String arg = args.next();
            switch (arg) {
                case "--out" -> output = Path.of(value(arg, args));
                case "--java-package" -> generator = generator.withJavaPackage(value(arg, args));
                case "--ros-package" -> generator = generator.withRosPackage(value(arg, args));
                default -> inputs.add(input(arg));
            }
        }
        if (output == null || inputs.isEmpty()) {
            throw new IllegalArgumentException("Give --out and at least one input");
        }
        return generator.generate(inputs, output);
    }

    private static String value(String option, Iterator<String> args) {
        if (!args.hasNext()) {
            throw new IllegalArgumentException(option + " needs a value");
        }
        return args.next();
    }

    private static Path input(String arg) {
        if (arg.startsWith("--")) {
            throw new IllegalArgumentException("Unknown option " + arg);
        }
        return Path.of(arg);
    }
}
