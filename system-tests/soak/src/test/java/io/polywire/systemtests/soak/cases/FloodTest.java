package io.polywire.systemtests.soak.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.polywire.systemtests.soak.rig.Orders;
import io.polywire.systemtests.soak.rig.Wiring;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Wait;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** 2 GiB are published at a subscriber that is stuck, with a heap of 128 MiB on each side. */
@Tag("soak")
class FloodTest {
    private static final int OFFERED = (int) ((2L << 30) / Resident.FRAME_BYTES);

    static List<String> transports() {
        return Wiring.TRANSPORTS;
    }

    @ParameterizedTest
    @MethodSource("transports")
    void inItsCallback(String transport) {
        flood(transport, (subscriber, flood) -> {
            flood.run();
            Orders.give(subscriber, "release");
        });
    }

    @ParameterizedTest
    @MethodSource("transports")
    void asAWholeProcess(String transport) {
        flood(transport, (subscriber, flood) -> {
            Orders.give(subscriber, "release");
            subscriber.suspend();
            flood.run();
            subscriber.resume();
        });
    }

    private static void flood(String transport, BiConsumer<ChildJvm, Runnable> whileStuck) {
        try (Wiring wiring = new Wiring(2, List.of(transport))
                        .set("stall_timeout", "500ms")
                        .set("liveness_timeout", "60s");
                ChildJvm subscriber = Resident.start(wiring, 0, Map.of());
                ChildJvm publisher = Resident.start(wiring, 1, Map.of())) {
            Orders.give(subscriber, "subscribe");
            assertThat(Orders.give(publisher, "advertise")).isEqualTo("true");

            whileStuck.accept(subscriber, () -> Orders.give(publisher, "publish", Integer.toString(OFFERED)));

            await().atMost(Wait.PATIENCE)
                    .untilAsserted(() -> assertThat(Orders.give(subscriber, "accounted"))
                            .as("delivered + dropped")
                            .isEqualTo(Integer.toString(OFFERED)));
            assertThat(Integer.parseInt(Orders.give(subscriber, "delivered"))).isBetween(1, OFFERED / 2);
        }
    }
}
