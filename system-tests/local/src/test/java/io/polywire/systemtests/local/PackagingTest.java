package io.polywire.systemtests.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.spi.TransportProvider;
import io.polywire.testkit.ChildJvm;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The ways that programs are shipped: as one fat jar, and as modules. */
class PackagingTest {
    private static final String LIBRARIES = "(polywire-|jackson-|junixsocket-|jspecify-|slf4j-).*\\.jar";

    /** What the JVM itself prints from Java 24 on, when junixsocket loads its library. */
    private static final String NATIVE_ACCESS_NOTICE =
            "(?m)^WARNING: .*([Rr]estricted method|System::load|--enable-native-access).*$";

    @RegisterExtension
    final Machine machine = new Machine();

    @Test
    void inAFatJarEachFailingTransportHasAReasonAndTheChainUsesTheNext() throws IOException {
        Path jar = machine.file("fat.jar");
        new FatJar()
                .addAll(classPath()
                        .filter(entry -> Files.isDirectory(entry) || isLibrary(entry))
                        .toList())
                .addService(TransportProvider.class, FailingTransports.Broken.class.getName())
                .addService(TransportProvider.class, "com.example.ShadedAwayProvider")
                .addService(TransportProvider.class, FailingTransports.Unreachable.class.getName())
                .remove(FailingTransports.ClientLibrary.class)
                .write(jar);
        machine.set("chain", "broken,unreachable,uds");
        ChildJvm program = machine.start(List.of("-cp", jar.toString()), Map.of(), FailingTransports.class);

        assertThat(program.awaitLine("running from ")).endsWith("fat.jar");
        assertThat(program.awaitLine("serving on ")).isEqualTo("[uds]");
        assertThat(program.awaitLine("broken: ")).contains("NoClassDefFoundError", "ClientLibrary");
        assertThat(program.awaitLine("unreachable: ")).contains(FailingTransports.REFUSAL);
        assertThat(program.awaitLine("absent: ")).contains("not installed", "com.example.ShadedAwayProvider");
        machine.set("chain", "uds");
        assertThat(machine.factory().createClient(Responder.ECHO).call("fat")).isEqualTo("fat");
    }

    @Test
    void aProgramOnTheModulePathNeedsNoFlags() throws IOException, InterruptedException {
        String libraries = classPath()
                .filter(entry -> isLibrary(entry) || Files.exists(entry.resolve("module-info.class")))
                .filter(entry -> !entry.toString().contains("testkit"))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        Path sources = Path.of("src/test/modular");
        Path classes = machine.file("classes");
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        complaints,
                        complaints,
                        "--module-path",
                        libraries,
                        "-d",
                        classes.toString(),
                        sources.resolve("module-info.java").toString(),
                        sources.resolve("app/Main.java").toString());
        assertThat(status).as(complaints.toString(UTF_8)).isZero();
        Responder.serving(machine.start(Responder.class));

        String output = Command.output(
                Command.java(
                        "-Dpolywire.run_dir=" + machine.runDirectory(),
                        "--module-path",
                        libraries + File.pathSeparator + classes,
                        "--module",
                        "app/app.Main"),
                "");

        assertThat(output.lines()).contains("module io.polywire", "echo hello", "Sum[sum=42, sameProcess=true]");
        assertThat(output.replaceAll(NATIVE_ACCESS_NOTICE, "")).doesNotContain("WARN");
    }

    private static Stream<Path> classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of);
    }

    private static boolean isLibrary(Path entry) {
        return entry.getFileName().toString().matches(LIBRARIES);
    }
}
