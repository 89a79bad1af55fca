package io.polywire.zenoh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceFactory;
import io.polywire.Service;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Multicasts, so it runs in a network namespace of its own, which takes root. */
@Tag("interop")
class ScoutingTest {
    @Test
    void aPeerAndAClientFindAPeerByMulticast() throws Exception {
        Process trial = new ProcessBuilder(
                        "unshare",
                        "--net",
                        "sh",
                        "-c",
                        "ip link set lo up && exec \"$@\"",
                        "sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Trial.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(trial.getInputStream().readAllBytes(), UTF_8);
        assertThat(output.lines()).as(output).contains("peer heard", "client heard");
        assertThat(trial.waitFor()).as(output).isZero();
    }

    static final class Trial {
        private static final Service<String, String> ECHO = Service.of("/echo", String.class, String.class);

        public static void main(String[] args) {
            try (var server = factory(ZenohSettings.builder().scouting(true).build())) {
                server.createServer(ECHO, text -> text + " heard");
                try (var client = factory(ZenohSettings.builder()
                        .mode(ZenohSettings.Mode.CLIENT)
                        .scouting(true)
                        .build())) {
                    // The server is the only node so far, and a peer would not pass the client's call on to it.
                    System.out.println(client.createClient(ECHO).call("client", Duration.ofSeconds(30)));
                }
                try (var peer = factory(ZenohSettings.builder()
                        .scouting(true)
                        .scoutingInterface("lo")
                        .build())) {
                    System.out.println(peer.createClient(ECHO).call("peer", Duration.ofSeconds(30)));
                }
            }
        }

        private static InterfaceFactory factory(ZenohSettings settings) {
            return InterfaceFactory.builder("trial")
                    .setting("chain", "zenoh")
                    .settings(settings)
                    .build();
        }
    }
}
