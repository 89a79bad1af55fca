package io.polywire.examples.chain;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.ScratchDirectory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DemoTest {
    @Test
    void theCallsGoDownTheChainAndUpAgainAndNoneRunsTwice() {
        try (var runDirectory = ScratchDirectory.create();
                var demo = ChildJvm.start(
                        List.of(),
                        Map.of("POLYWIRE_RUN_DIR", runDirectory.path().toString()),
                        Demo.class)) {
            for (String transport : List.of("zenoh", "ros2", "redis", "uds", "redis", "ros2", "zenoh")) {
                assertThat(demo.nextLine()).containsPattern("\\b" + transport + "=\\d{3,}");
            }
            assertThat(demo.nextLine()).matches("\\d{4,} calls, of which 0 ran twice");
            assertThat(demo.awaitExit()).isZero();
            assertThat(runDirectory.files()).isEmpty();
        }
    }
}
