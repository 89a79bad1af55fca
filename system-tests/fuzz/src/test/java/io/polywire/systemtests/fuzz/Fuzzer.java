package io.polywire.systemtests.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** What Jazzer runs. As a program, it lists the targets. */
public final class Fuzzer {
    // Jazzer calls static methods, all on one thread.
    private static Target target;
    private static long runs;
    private static long accepted;

    private Fuzzer() {}

    public static void main(String[] arguments) {
        Targets.names().forEach(System.out::println);
    }

    /** Takes the target's name, a folder for its files, and the corpus, to which it adds the seeds. */
    public static void fuzzerInitialize(String[] arguments) throws Exception {
        target = Targets.make(arguments[0], Path.of(arguments[1]));
        List<byte[]> seeds = target.seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(arguments[2], "seed-" + i), seeds.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        runs++;
        if (target.accepts(input)) {
            accepted++;
        }
    }

    public static void fuzzerTearDown() {
        Duration cpu = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
        System.err.printf("Ran %d inputs in %d s of CPU; %d were accepted%n", runs, cpu.toSeconds(), accepted);
    }
}
