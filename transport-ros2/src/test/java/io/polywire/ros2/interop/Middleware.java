package io.polywire.ros2.interop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The two builds of the C++ peer in {@code src/test/peers}. */
enum Middleware {
    FASTDDS,
    CYCLONEDDS;

    /** Builds the peers unless they are up to date, after checking that they cannot reach a real network. */
    static void prepare() throws Exception {
        assertThat(Boolean.getBoolean("interop.isolated"))
                .as("These tests need the network namespace that `mvn verify -Pinterop` gives them")
                .isTrue();
        Program.run("make", "--silent", "--directory", "src/test/peers");
    }

    List<String> command(String... arguments) {
        String program = Path.of("target/peers", name().toLowerCase(Locale.ROOT))
                .toAbsolutePath()
                .toString();
        return Stream.concat(Stream.of(program), Stream.of(arguments)).toList();
    }
}
