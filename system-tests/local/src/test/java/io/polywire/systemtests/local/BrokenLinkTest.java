package io.polywire.systemtests.local;

import static io.polywire.InterfaceEvent.Kind.PEER_BACK;
import static io.polywire.InterfaceEvent.Kind.PEER_LOST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A proxy between two processes stalls or cuts their connection. */
class BrokenLinkTest {
    private static final Duration ENDLESS = Duration.ofHours(1);

    @RegisterExtension
    final Machine machine = new Machine();

    private final Path far = machine.file("far.sock");
    private final Path near = machine.file("near.sock");
    private final FaultProxy proxy = machine.closeLater(FaultProxy.unix(near, far));

    @Test
    void aCallerNoticesASilentLinkAndRecovers() {
        machine.set("liveness_timeout", "2s");
        ChildJvm server = Responder.serving(machine.start(Responder.class), far);
        Client<String, String> client = client();
        CompletableFuture<String> pending = client.callAsync(Responder.HOLD, ENDLESS);
        server.awaitLine("holding");

        proxy.stall();
        assertThat(failure(pending).delivery()).isEqualTo(Delivery.UNKNOWN);
        machine.events().await(PEER_LOST, Responder.ECHO.name());

        proxy.resume();
        assertThat(client.call("again")).isEqualTo("again");
        machine.events().await(PEER_BACK, Responder.ECHO.name());
    }

    @Test
    void anIdleSubscriberNoticesASilentLinkAndRecovers() {
        machine.set("liveness_timeout", "2s");
        Recorder<String> news = new Recorder<>();
        machine.factory().createSubscriber(Responder.NEWS, news, Machine.at(far));
        ChildJvm publisher = machine.start(Responder.class);
        Console.ask(publisher, "publish", "before", near);
        news.awaitCount(1);

        proxy.stall();
        machine.events().await(PEER_LOST, Responder.NEWS.name());

        proxy.resume();
        machine.events().await(PEER_BACK, Responder.NEWS.name());
        Console.ask(publisher, "publish", "after", near);
        assertThat(news.awaitCount(2)).containsExactly("before", "after");
    }

    @Test
    void aCutRepeatsNoCallAndACallThatExpiresMeanwhileNeverRuns() {
        ChildJvm server = Responder.serving(machine.start(Responder.class), far);
        Client<String, String> client = client();
        CompletableFuture<String> unanswered = client.callAsync(Responder.HOLD, ENDLESS);
        server.awaitLine("holding");

        proxy.stall();
        Console.ask(server, "release");
        proxy.cut();
        assertThat(failure(unanswered).delivery()).isEqualTo(Delivery.UNKNOWN);
        Wait.until("the client to have no server", () -> client.protocols().isEmpty());
        InterfaceException expired = failure(client.callAsync("expired", Duration.ofMillis(200)));
        assertThat(expired.code()).isEqualTo(ErrorCode.UNAVAILABLE);
        assertThat(expired.delivery()).isEqualTo(Delivery.NOT_SENT);

        proxy.resume();
        assertThat(client.call("again")).isEqualTo("again");
        assertThat(Console.ask(server, "runs", Responder.HOLD)).isEqualTo("1");
        assertThat(Console.ask(server, "runs", "expired")).isEqualTo("0");
    }

    @Test
    void aRequestThatExpiresInAStalledLinkNeverRuns() {
        machine.set("liveness_timeout", "60s");
        ChildJvm server = Responder.serving(machine.start(Responder.class), far);
        Client<String, String> client = client();
        assertThat(client.call("before")).isEqualTo("before");

        proxy.stall();
        assertThat(failure(client.callAsync("expired", Duration.ofMillis(200))).code())
                .isEqualTo(ErrorCode.DEADLINE_EXCEEDED);
        // The server knows the caller's clock only to within the time that a frame takes to arrive.
        Wait.elapse(Duration.ofSeconds(1));
        proxy.resume();

        assertThat(client.call("after")).isEqualTo("after");
        assertThat(Console.ask(server, "runs", "expired")).isEqualTo("0");
    }

    @Test
    @Timeout(Machine.SOAK_SECONDS)
    void underCutsAndInterruptsEachCallGetsItsOwnTokenOrAnError() {
        ChildJvm server = Responder.serving(machine.start(Responder.class), far);
        TokenCallers callers = machine.closeLater(new TokenCallers(client(), 32));

        for (int cut = 0; cut < Soak.count(8, 200); cut++) {
            callers.awaitMoreReplies(100);
            callers.interruptAll();
            callers.awaitMoreReplies(100);
            proxy.cut();
            proxy.resume();
        }
        callers.awaitMoreReplies(100);
        callers.close();

        assertThat(callers.surprises()).isEmpty();
        assertThat(callers.errors()).contains(ErrorCode.CANCELLED, ErrorCode.UNAVAILABLE);
        assertThat(Console.ask(server, "repeated")).isEqualTo("[]");
    }

    private Client<String, String> client() {
        return machine.factory().createClient(Responder.ECHO, Machine.at(near));
    }

    private static InterfaceException failure(CompletableFuture<String> call) {
        return assertThrows(InterfaceException.class, () -> Wait.result(call));
    }
}
