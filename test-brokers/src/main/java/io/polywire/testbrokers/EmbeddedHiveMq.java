package io.polywire.testbrokers;

import com.hivemq.configuration.service.InternalConfigurations;
import com.hivemq.embedded.EmbeddedHiveMQ;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs HiveMQ from the folder that the argument names, until the standard input ends. */
final class EmbeddedHiveMq {
    private EmbeddedHiveMq() {}

    public static void main(String[] arguments) throws IOException {
        Path directory = Path.of(arguments[0]);
        InternalConfigurations.AUTH_DENY_UNAUTHENTICATED_CONNECTIONS.set(false);
        try {
            EmbeddedHiveMQ.builder()
                    .withConfigurationFolder(directory)
                    .withDataFolder(Files.createDirectories(directory.resolve("data")))
                    .withExtensionsFolder(Files.createDirectories(directory.resolve("extensions")))
                    .withoutLoggingBootstrap()
                    .build()
                    .start()
                    .join();
            System.in.transferTo(OutputStream.nullOutputStream());
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }
}
