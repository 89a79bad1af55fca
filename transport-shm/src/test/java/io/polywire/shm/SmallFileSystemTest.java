package io.polywire.shm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.Client;
import io.polywire.InterfaceFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mounts a small tmpfs in a mount namespace of its own, which takes root or user namespaces. */
@Tag("interop")
class SmallFileSystemTest {
    @ParameterizedTest
    @CsvSource({"64k, uds, 65536", "300k, shm, 40960"})
    void aSegmentThatDoesNotFitIsNamedAndTheChainFallsBack(String size, String first, int free) throws Exception {
        try (Site site = new Site()) {
            Path output = site.run.path().resolve("output");
            Process child = new ProcessBuilder(
                            "unshare",
                            "-rm",
                            "sh",
                            "-c",
                            "mount -t tmpfs -o size=$0 tmpfs \"$1\" && shift && exec \"$@\"",
                            size,
                            site.memory.path().toString(),
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            SmallFileSystemTest.class.getName(),
                            site.run.path().toString(),
                            site.memory.path().toString())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            try {
                assertTrue(child.waitFor(2, TimeUnit.MINUTES));
            } finally {
                child.destroyForcibly();
            }
            assertThat(Files.readString(output))
                    .contains(
                            "client 1 on [" + first + "]",
                            "client 2 on [uds]",
                            "needs 263168 bytes",
                            "has " + free + " free");
            assertEquals(0, child.exitValue());
        }
    }

    public static void main(String[] arguments) {
        Supplier<InterfaceFactory> factories = () -> Site.builder(arguments[0], arguments[1])
                .setting("chain", "shm,uds")
                .listener(event -> System.out.println(event.message()))
                .build();
        factories.get().createServer(Site.ECHO, request -> request);
        for (int i = 1; i <= 2; i++) {
            Client<byte[], byte[]> client = factories.get().createClient(Site.ECHO);
            assertArrayEquals(Site.noise(i, 1 << 20), client.call(Site.noise(i, 1 << 20)));
            System.out.println("client " + i + " on " + client.protocols());
        }
    }
}
