package io.polywire.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.polywire.cli.session.Session;
import io.polywire.ros2.generator.InterfaceGenerator;
import io.polywire.ros2.generator.InvalidInterfaceException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polywire generate}. */
@Command(name = "generate", description = "Write Java records for ROS .msg, .srv and .action files.")
final class Generate implements Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "INPUT",
            description = "An interface file, or a folder to search for them.")
    private List<Path> inputs = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FOLDER", description = "The Java source tree to write.")
    private Path output = Path.of("");

    @Option(names = "--java-package", paramLabel = "NAME", description = "A prefix for the packages, such as com.acme.")
    private @Nullable String javaPackage;

    @Option(
            names = "--ros-package",
            paramLabel = "NAME",
            description = "The ROS package of every input, where no package.xml or folder names it.")
    private @Nullable String rosPackage;

    @Override
    public int run(Polywire polywire) {
        List<String> written = generate().stream().map(Path::toString).toList();
        if (polywire.options().json()) {
            ObjectNode json = Session.object();
            written.forEach(json.putArray("files")::add);
            polywire.terminal().print(json);
        } else {
            written.forEach(polywire.terminal()::print);
        }
        return Exit.OK;
    }

    private List<Path> generate() {
        try {
            InterfaceGenerator generator = InterfaceGenerator.create();
            generator = javaPackage == null ? generator : generator.withJavaPackage(javaPackage);
            generator = rosPackage == null ? generator : generator.withRosPackage(rosPackage);
            return generator.generate(inputs, output);
        } catch (InvalidInterfaceException e) {
            throw Polywire.invalid(e.problems().stream()
                    .map(String::valueOf)
                    .collect(Collectors.joining("\n  ", "Nothing was generated:\n  ", "")));
        } catch (IllegalArgumentException e) {
            throw Polywire.invalid(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw Polywire.invalid("Cannot read or write a file: " + e);
        }
    }
}
