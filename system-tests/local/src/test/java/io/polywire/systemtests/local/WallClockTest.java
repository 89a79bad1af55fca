package io.polywire.systemtests.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The wall clock of one of two processes is stepped, by libfaketime. */
@Tag("interop")
class WallClockTest {
    private static final Duration DEADLINE = Duration.ofSeconds(3);

    @RegisterExtension
    final Machine machine = new Machine();

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aStepOfAnHourLosesNoPeerAndMovesNoDeadline(int hours) throws IOException {
        machine.set("liveness_timeout", "2s");
        setClock(0);
        Map<String, String> fakeTime = Map.of(
                "LD_PRELOAD", "/usr/$LIB/faketime/libfaketimeMT.so.1",
                "FAKETIME_TIMESTAMP_FILE", machine.file("clock").toString(),
                "FAKETIME_NO_CACHE", "1",
                "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                "FAKETIME_FORCE_MONOTONIC_FIX", "0");
        ChildJvm stepped = Responder.serving(machine.start(List.of(), fakeTime, Responder.class));
        InterfaceFactory factory = machine.factory();
        Recorder<String> unanswered = new Recorder<>();
        factory.createAsyncServer(Responder.UPSTREAM, request -> {
            unanswered.accept(request);
            return new CompletableFuture<>();
        });
        Client<String, String> client = factory.createClient(Responder.ECHO);
        CompletableFuture<String> incoming = client.callAsync(Responder.HOLD);
        stepped.awaitLine("holding");
        long start = System.nanoTime();
        Console.tell(stepped, "call", "outgoing", DEADLINE);
        unanswered.awaitCount(1);

        setClock(hours);

        assertThat(Console.answer(stepped, "call")).startsWith("DEADLINE_EXCEEDED");
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(DEADLINE);
        assertThat(Duration.between(Instant.now(), Instant.parse(Console.ask(stepped, "clock"))))
                .as("the step that the child saw")
                .isCloseTo(Duration.ofHours(hours), Duration.ofMinutes(1));
        Console.ask(stepped, "release");
        assertThat(Wait.result(incoming)).isEqualTo(Responder.HOLD);
        assertThat(client.call("after")).isEqualTo("after");
        assertThat(Console.ask(stepped, "losses")).isEqualTo("[]");
        assertThat(machine.events().of(InterfaceEvent.Kind.PEER_LOST)).isEmpty();
    }

    private void setClock(int hours) throws IOException {
        Path next = Files.writeString(machine.file("clock.next"), String.format(Locale.ROOT, "%+dh%n", hours));
        Files.move(next, machine.file("clock"), StandardCopyOption.ATOMIC_MOVE);
    }
}
