package io.polywire.broker;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Action;
import io.polywire.ActionClient;
import io.polywire.Client;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.Service;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What holds when the broker drops, repeats and swaps packets. */
class LostPacketTest {
    private final UnrulyBroker broker = new UnrulyBroker(3);
    private final List<InterfaceFactory> factories = new ArrayList<>();

    private InterfaceFactory open(String module) {
        InterfaceFactory factory = InterfaceFactory.builder(module)
                .provider(broker)
                .setting("chain", UnrulyBroker.PROTOCOL)
                .setting("call_timeout", Wait.PATIENCE)
                .build();
        factories.add(factory);
        return factory;
    }

    @AfterEach
    void close() {
        factories.forEach(InterfaceFactory::close);
        broker.close();
    }

    @Test
    void eachCallOfAnySizeRunsOnceAndGetsItsOwnReply() {
        Service<byte[], byte[]> echo = Service.of("/echo", byte[].class, byte[].class);
        AtomicInteger handled = new AtomicInteger();
        open("server").createServer(echo, request -> {
            handled.incrementAndGet();
            return request;
        });
        Client<byte[], byte[]> client = open("client").createClient(echo);
        Random random = new Random(5);
        List<byte[]> requests = Stream.generate(() -> new byte[random.nextInt(1 << random.nextInt(22))])
                .limit(200)
                .toList();
        requests.forEach(random::nextBytes);

        List<CompletableFuture<byte[]>> replies =
                requests.stream().map(client::callAsync).toList();

        IntStream.range(0, requests.size())
                .forEach(i -> assertThat(Wait.result(replies.get(i))).isEqualTo(requests.get(i)));
        assertThat(handled).hasValue(requests.size());
        assertThat(broker.mishandled).hasValueGreaterThan(10);
    }

    @Test
    void goalsGetAllTheirFeedbackAndTheirEnd() {
        Action<Integer, Integer, Integer> count = Action.of("/count", Integer.class, Integer.class, Integer.class);
        open("server").createActionServer(count, goal -> {
            IntStream.range(0, goal.goal()).forEach(goal::publishFeedback);
            return goal.goal();
        });
        ActionClient<Integer, Integer, Integer> client = open("client").createActionClient(count);

        for (int steps = 0; broker.mishandled.get() < 10; steps++) {
            Recorder<Integer> feedback = new Recorder<>();
            assertThat(Wait.result(client.sendGoal(steps, feedback).result()).value())
                    .isEqualTo(steps);
            assertThat(feedback.all())
                    .isEqualTo(IntStream.range(0, steps).boxed().toList());
        }
    }

    @Test
    void ofRivalServersThatStartAtOnceOneStays() throws InterruptedException {
        List<InterfaceFactory> rivals =
                Stream.generate(() -> open("rival")).limit(4).toList();
        InterfaceOptions sameId = InterfaceOptions.defaults().withModuleId("one");
        rivals.forEach(rival ->
                Wait.until("the transport", () -> rival.getAvailableProtocols().contains(UnrulyBroker.PROTOCOL)));
        ExecutorService threads = Executors.newCachedThreadPool();
        for (int round = 0; round < 10; round++) {
            Service<String, String> service = Service.of("/round" + round, String.class, String.class);
            List<Callable<String>> starts = rivals.stream()
                    .<Callable<String>>map(rival -> () -> {
                        try {
                            rival.createServer(service, request -> request, sameId);
                            return "serves";
                        } catch (InterfaceException e) {
                            return e.code().name();
                        }
                    })
                    .toList();

            assertThat(threads.invokeAll(starts).stream().map(Wait::result))
                    .containsExactlyInAnyOrder("serves", "ALREADY_EXISTS", "ALREADY_EXISTS", "ALREADY_EXISTS");
        }
        threads.shutdown();
    }
}
