package io.polywire.grpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.testkit.Recorder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Debian's Python, running one of the test scripts with the code that it generated from lab.proto. */
final class Python implements AutoCloseable {
    final Recorder<String> lines = new Recorder<>();
    private final Process process;

    Python(Path generated, String script, String address) throws IOException {
        ProcessBuilder builder = command("src/test/python/" + script, address);
        builder.environment().put("PYTHONPATH", generated.toString());
        process = builder.start();
        Thread reader = new Thread(() -> process.inputReader(UTF_8).lines().forEach(lines));
        reader.setDaemon(true);
        reader.start();
    }

    static void generate(Path folder) throws IOException, InterruptedException {
        Process protoc = command(
                        "-m",
                        "grpc_tools.protoc",
                        "-Isrc/test/protobuf",
                        "--python_out=" + folder,
                        "--grpc_python_out=" + folder,
                        "lab.proto")
                .start();
        String output = new String(protoc.getInputStream().readAllBytes(), UTF_8);
        assertThat(protoc.waitFor()).as(output).isZero();
    }

    private static ProcessBuilder command(String... arguments) {
        List<String> command = new ArrayList<>(List.of("/usr/bin/python3", "-u", "-B", "-X", "utf8"));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    /** Waits for the first line that starts with this word, and returns the rest of it. */
    String said(String word) {
        return lines.await(word, line -> line.startsWith(word))
                .substring(word.length())
                .strip();
    }

    void goOn() throws IOException {
        process.getOutputStream().write('\n');
        process.getOutputStream().flush();
    }

    void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
