package io.polywire.benchmarks.ros2;

import io.polywire.benchmarks.harness.ExternalContender;
import io.polywire.benchmarks.harness.Stage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Builds and starts the C++ program. It needs g++ and Debian's libfastrtps-dev. */
final class FastDds {
    private static final String SOURCE = "add_two_ints.cpp";
    private static final String PROGRAM = "fastdds";

    private FastDds() {}

    /** Compiles it, unless an earlier run has left a build of the same source among the classes. */
    static void build(Stage stage) throws Exception {
        Path source = Path.of(
                Objects.requireNonNull(FastDds.class.getResource(SOURCE)).toURI());
        Path program = source.resolveSibling(
                "add_two_ints-" + Integer.toHexString(Files.readString(source).hashCode()));
        if (!Files.exists(program)) {
            Process compiler = new ProcessBuilder(
                            "g++",
                            "-std=c++17",
                            "-O2",
                            "-o",
                            program.toString(),
                            source.toString(),
                            "-lfastrtps",
                            "-lfastcdr")
                    .inheritIO()
                    .start();
            if (compiler.waitFor() != 0) {
                throw new IOException("Cannot compile the C++ peer; install g++ and libfastrtps-dev");
            }
        }
        stage.share(PROGRAM, program.toString());
    }

    static List<String> command(Stage stage, String role, int domain, String style) {
        return List.of(stage.shared(PROGRAM), role, Integer.toString(domain), style);
    }

    static ExternalContender pair(int domain, String style) {
        return new ExternalContender(
                stage -> command(stage, "server", domain, style), stage -> command(stage, "client", domain, style));
    }
}
