package io.polywire.benchmarks.shm;

import io.polywire.benchmarks.harness.Stage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.agrona.IoUtil;

/** Gives the baselines a folder in memory, where Polywire has its rings too. */
final class MemoryFolder {
    private MemoryFolder() {}

    /** Returns a new one, which goes with the stage. */
    static Path create(Stage stage) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("/dev/shm"), "polywire-benchmark-");
        stage.<AutoCloseable>closeLater(() -> IoUtil.delete(folder.toFile(), false));
        return folder;
    }
}
