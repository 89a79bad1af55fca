package io.polywire.examples.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.ScratchDirectory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DemoTest {
    @Test
    void showsTrafficLeavingRedisAndReturning() {
        try (ScratchDirectory run = ScratchDirectory.create();
                ChildJvm demo = ChildJvm.start(
                        List.of(), Map.of("POLYWIRE_RUN_DIR", run.path().toString()), Demo.class, "1")) {
            demo.awaitLine("--- killing Redis");
            demo.awaitLine("call answered on uds, goal took 30 steps");
            demo.awaitLine("--- starting Redis");

            assertThat(demo.awaitLine("call answered on redis")).endsWith("with 0 lost");
            assertThat(demo.awaitExit()).isZero();
        }
    }
}
