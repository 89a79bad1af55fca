package io.polywire.systemtests.soak.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.systemtests.soak.rig.Orders;
import io.polywire.systemtests.soak.rig.Wiring;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The wall clock of one of two processes is stepped, by libfaketime. */
@Tag("soak")
class ClockStepTest {
    /** Longer than the default liveness timeout, so that a loss would show. */
    private static final Duration DEADLINE = Duration.ofSeconds(5);

    static List<String> transports() {
        return Wiring.TRANSPORTS;
    }

    @ParameterizedTest
    @MethodSource("transports")
    void anHourEachWayLosesNoPeerAndMovesNoDeadline(String transport) throws IOException {
        EventRecorder events = new EventRecorder();
        try (Wiring wiring = new Wiring(2, List.of(transport))
                        .set("call_timeout", Wait.PATIENCE)
                        .set("close_grace", "0s");
                ChildJvm stepped = Resident.start(wiring, 0, fakeTime(setClock(wiring, 0)));
                InterfaceFactory factory = wiring.open(1, events)) {
            Recorder<String> unanswered = new Recorder<>();
            factory.createAsyncServer(Resident.UPSTREAM, request -> {
                unanswered.accept(request);
                return new CompletableFuture<>();
            });
            Orders.give(stepped, "serve");
            Client<String, String> client = factory.createClient(Resident.ECHO);
            assertThat(client.call("before")).isEqualTo("before");
            String lossesThere = Orders.give(stepped, "losses");
            int lossesHere = events.of(InterfaceEvent.Kind.PEER_LOST).size();

            for (int hours : List.of(1, 0)) {
                long start = System.nanoTime();
                int calls = unanswered.size();
                stepped.send("call " + DEADLINE);
                unanswered.awaitCount(calls + 1);

                setClock(wiring, hours);

                assertThat(client.call("during")).isEqualTo("during");
                assertThat(stepped.awaitLine("call: ")).isEqualTo("DEADLINE_EXCEEDED");
                assertThat(Duration.ofNanos(System.nanoTime() - start)).isBetween(DEADLINE, Wait.PATIENCE);
                assertThat(Duration.between(Instant.now(), Instant.parse(Orders.give(stepped, "clock"))))
                        .as("how far the child's clock is ahead")
                        .isCloseTo(Duration.ofHours(hours), Duration.ofMinutes(1));
            }
            assertThat(Orders.give(stepped, "losses")).isEqualTo(lossesThere);
            assertThat(events.of(InterfaceEvent.Kind.PEER_LOST)).hasSize(lossesHere);
        }
    }

    private static Map<String, String> fakeTime(Path clock) {
        return Map.of(
                "LD_PRELOAD", "/usr/$LIB/faketime/libfaketimeMT.so.1",
                "FAKETIME_TIMESTAMP_FILE", clock.toString(),
                "FAKETIME_NO_CACHE", "1",
                "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                "FAKETIME_FORCE_MONOTONIC_FIX", "0");
    }

    private static Path setClock(Wiring wiring, int hours) throws IOException {
        Path next = Files.writeString(wiring.folder().resolve("clock.next"), "+" + hours + "h\n");
        return Files.move(next, wiring.folder().resolve("clock"), StandardCopyOption.ATOMIC_MOVE);
    }
}
