package io.polywire.benchmarks.uds;

import io.polywire.benchmarks.harness.Child;
import io.polywire.benchmarks.harness.Run;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts programs as a user would: with default settings, and with only core, the transport and what they need. */
final class PlainJvm {
    private static final String NEEDED =
            "(polywire-(core|transport-uds)|jackson|junixsocket|jspecify|slf4j-api)-.*\\.jar";

    private PlainJvm() {}

    static Child start(Run run, List<String> flags, Class<?> program, String... arguments) throws IOException {
        List<String> all = new ArrayList<>(flags);
        all.add("-Dpolywire.run_dir=" + run.stage().directory());
        all.add("-Dslf4j.internal.verbosity=ERROR");
        String label = program.getSimpleName() + " " + String.join(" ", arguments);
        return new Child(label, run.java(all, classPath(), program, arguments));
    }

    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(File::new)
                .filter(entry -> entry.isDirectory() || entry.getName().matches(NEEDED))
                .map(File::getPath)
                .collect(Collectors.joining(File.pathSeparator));
    }
}
