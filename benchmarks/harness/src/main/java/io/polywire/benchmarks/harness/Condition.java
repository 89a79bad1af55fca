package io.polywire.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The circumstances that all contenders of a comparison run under. */
public enum Condition {
    /** Each call starts as soon as the last has ended. */
    BACK_TO_BACK(0),
    /** One call per millisecond, so threads have gone to sleep in between. Each is timed from its actual start. */
    PACED(1000),
    /** Back to back, with both processes held to the same core by {@code taskset}. */
    ONE_CORE(0);

    private final long paceMicros;

    Condition(long paceMicros) {
        this.paceMicros = paceMicros;
    }

    long paceMicros() {
        return paceMicros;
    }

    List<String> wrap(List<String> command) throws IOException {
        if (this != ONE_CORE) {
            return command;
        }
        String allowed = Files.readString(Path.of("/proc/self/status"));
        String firstCore = allowed.replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
        return Stream.concat(Stream.of("taskset", "-c", firstCore), command.stream())
                .toList();
    }
}
