package io.polywire.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ChildJvmTest {
    static final class Parrot {
        private Parrot() {}

        public static void main(String[] arguments) {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("farewell")));
            System.err.println("complaint");
            new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(line -> System.out.println(System.getenv("PREFIX") + line));
        }
    }

    @Test
    void talksFreezesAndEndsInOrder() {
        try (ChildJvm child = ChildJvm.start(List.of(), Map.of("PREFIX", "> "), Parrot.class)) {
            child.send("one");
            assertThat(child.nextLine()).isEqualTo("> one");
            child.suspend();
            child.send("two");
            child.resume();
            assertThat(child.awaitLine("> ")).isEqualTo("two");
            assertThat(child.terminate()).isEqualTo(128 + 15);
            assertThat(child.nextLine()).isEqualTo("farewell");
            assertThatThrownBy(child::nextLine).hasMessageContainingAll("exited with 143", "complaint");
        }
    }
}
