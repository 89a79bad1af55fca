package io.polywire.zenoh.internal.link;

import static io.polywire.zenoh.internal.node.Nodes.BOUND;
import static io.polywire.zenoh.internal.node.Nodes.next;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Action;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.zenoh.internal.node.Node;
import io.polywire.zenoh.internal.node.Nodes;
import io.polywire.zenoh.internal.node.ScriptedNode;
import io.polywire.zenoh.internal.session.Entity;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.wire.TransportCodec;
import io.polywire.zenoh.internal.wire.TransportMessage;
import io.polywire.zenoh.internal.wire.WireWriter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds this library to runs with zenoh-pico that worked, in each role. */
class PicoCaptureTest {
    record Add(long a, long b) {}

    record Sum(long sum) {}

    @ParameterizedTest
    @ValueSource(strings = {"pico-client", "pico-peer", "pico-listens"})
    void whatPicoAcceptedIsStillWrittenByteForByte(String name) throws IOException {
        Capture capture = Capture.load(name);
        var batcher = new Batcher(capture.terms());
        var message = new ArrayList<byte[]>();
        for (Capture.Batch batch :
                capture.batches().stream().filter(Capture.Batch::ours).toList()) {
            TransportMessage first = batch.first();
            if (first instanceof TransportMessage.Frame || first instanceof TransportMessage.Fragment) {
                message.add(batch.bytes());
                if (!(first instanceof TransportMessage.Fragment fragment && fragment.more())) {
                    if (batch.step().startsWith("liveliness")) {
                        // A message of 200 kB was left out before this step, so the numbering starts anew.
                        batcher = new Batcher(BatchingTest.terms(
                                capture.terms().sizes(), true, ((TransportMessage.Frame) first).sequence()));
                    }
                    BatchingTest.receive(capture.terms(), message).forEach(batcher::add);
                    assertThat(BatchingTest.drain(batcher)).containsExactlyElementsOf(message);
                    message.clear();
                }
            } else {
                var out = new WireWriter();
                TransportCodec.write(first, out);
                assertThat(out.toArray()).isEqualTo(batch.bytes());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pico-client", "pico-peer", "pico-listens"})
    void aFactoryStillHasTheSameConversation(String name) throws Exception {
        Capture capture = Capture.load(name);
        String own = Nodes.freeEndpoint();
        try (var picosPort = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                var factory = InterfaceFactory.builder("demo")
                        .setting("chain", "zenoh")
                        .setting("call_timeout", "30s")
                        .setting("connect_timeout", "30s")
                        .setting(
                                capture.picoListens() ? "zenoh.connect" : "zenoh.listen",
                                capture.picoListens() ? "tcp/127.0.0.1:" + picosPort.getLocalPort() : own)
                        .build()) {
            FutureTask<Demo> starting = start(() -> new Demo(factory));
            if (!capture.picoListens()) {
                starting.get();
            }
            try (var link = capture.picoListens() ? ScriptedNode.accept(picosPort) : ScriptedNode.connect(own)) {
                var pico = new PicoPlayer(capture, link);
                pico.play("handshake and declarations");
                starting.get().converse(pico);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pico-client", "pico-peer"})
    void picosTokenComesAndGoes(String name) throws Exception {
        Capture capture = Capture.load(name);
        var counts = new LinkedBlockingQueue<Integer>();
        try (var nodes = new Nodes()) {
            Node node = nodes.listening("tcp/127.0.0.1:0");
            node.watch(
                    List.of(new Entity.Filter(Entity.Kind.TOKEN, KeyExpr.of("pico/alive"))),
                    (tokens, loss) -> counts.add(loss.isPresent() ? -1 : tokens.size()));
            try (var link = ScriptedNode.connect(Nodes.endpoint(node))) {
                new PicoPlayer(capture, link).play("liveliness, both ways");
                assertThat(List.of(next(counts), next(counts), next(counts))).containsExactly(0, 1, 0);
            }
        }
    }

    private static <T> FutureTask<T> start(Callable<T> work) {
        var task = new FutureTask<>(work);
        new Thread(task).start();
        return task;
    }

    /** The program that pico talked to. */
    private static final class Demo {
        private final InterfaceFactory factory;
        private final LinkedBlockingQueue<String> in = new LinkedBlockingQueue<>();

        Demo(InterfaceFactory factory) {
            this.factory = factory;
            factory.createSubscriber(Topic.of("/demo/in", String.class), in::add);
            factory.createServer(Service.of("/demo/add", Add.class, Sum.class), add -> {
                if (add.a() < 0) {
                    throw new InterfaceException(ErrorCode.OUT_OF_RANGE, "a is negative");
                }
                return new Sum(add.a() + add.b());
            });
            factory.createActionServer(Action.of("/demo/count", Integer.class, Integer.class, String.class), goal -> {
                for (int i = 1; i <= goal.goal(); i++) {
                    goal.publishFeedback(i);
                }
                return "done";
            });
        }

        void converse(PicoPlayer pico) throws Exception {
            var out = factory.createPublisher(Topic.of("/demo/out", String.class));
            var echo = factory.createClient(Service.of("/pico/echo", String.class, String.class));
            var broken = factory.createClient(Service.of("/pico/broken", String.class, String.class));
            var steps =
                    factory.createActionClient(Action.of("/pico/steps", String.class, Integer.class, Integer.class));
            assertThat(out.awaitSubscribers(1, BOUND)).isTrue();

            out.publish("hello");
            pico.play("put, both ways");
            assertThat(List.of(next(in), next(in))).containsExactly("hi", "declared");

            var echoed = echo.callAsync("ping");
            pico.play("query, both ways");
            assertThat(echoed.get()).isEqualTo("ping");

            var failed = broken.callAsync("x");
            pico.play("error reply, both ways");
            assertThatThrownBy(failed::get).hasMessageContaining("NOT_FOUND (ANSWERED): no such thing");

            var feedback = new CopyOnWriteArrayList<Integer>();
            FutureTask<Integer> result = start(() -> steps.execute("go", feedback::add));
            pico.play("several replies, both ways");
            assertThat(result.get()).isEqualTo(3);
            assertThat(feedback).containsExactly(1, 2);

            out.publish("z".repeat(4998));
            pico.play("fragments, both ways");
            assertThat(next(in)).hasSize(4998).startsWith("bcdefg");

            pico.play("liveliness, both ways");
            var still = echo.callAsync("still");
            pico.play("an idle link");
            assertThat(still.get()).isEqualTo("still");
        }
    }
}
