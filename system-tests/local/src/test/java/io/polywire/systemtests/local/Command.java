package io.polywire.systemtests.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.testkit.Wait;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a program to its end, where a test needs a command line of its own. */
final class Command {
    private Command() {}

    static List<String> java(String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.concat(Stream.of(java, "-XX:TieredStopAtLevel=1"), Stream.of(arguments))
                .toList();
    }

    /** Returns its standard output and error, and fails the test unless it exits with 0. */
    static String output(List<String> command, String input) throws IOException, InterruptedException {
        Path log = Files.createTempFile("polywire-command", ".log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            try (Writer in = process.outputWriter(UTF_8)) {
                in.write(input);
            }
            boolean ended = process.waitFor(2 * Wait.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            String output = Files.readString(log);
            assertThat(ended && process.exitValue() == 0)
                    .as("%s succeeded, printing:%n%s", command, output)
                    .isTrue();
            return output;
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }
}
