package io.polywire.zenoh;

import static io.polywire.zenoh.internal.node.Nodes.BOUND;
import static io.polywire.zenoh.internal.node.Nodes.await;
import static io.polywire.zenoh.internal.node.Nodes.find;
import static io.polywire.zenoh.internal.node.Nodes.next;
import static io.polywire.zenoh.internal.node.Nodes.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Action;
import io.polywire.ActionClient;
import io.polywire.CallContext;
import io.polywire.Client;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.GoalHandle;
import io.polywire.GoalStatus;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.zenoh.internal.node.Answers;
import io.polywire.zenoh.internal.node.Node;
import io.polywire.zenoh.internal.node.Nodes;
import io.polywire.zenoh.internal.node.RouterModel;
import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.KeyExpr;
import io.polywire.zenoh.internal.session.Lane;
import io.polywire.zenoh.internal.session.Neighbour;
import io.polywire.zenoh.internal.session.Query;
import io.polywire.zenoh.internal.session.Value;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** A bare Zenoh session, which knows names and JSON and nothing else, works with a factory. */
@ParameterizedClass(name = "through a router: {0}")
@ValueSource(booleans = {false, true})
class StockProgramsTest {
    record Add(long a, long b) {}

    record Sum(long sum) {}

    private static final Service<Add, Sum> ADD = Service.of("/calculator/add", Add.class, Sum.class);
    private static final Topic<Sum> SUMS = Topic.of("/calculator/sums", Sum.class);
    private static final Action<Integer, Integer, String> COUNT =
            Action.of("/calculator/count", Integer.class, Integer.class, String.class);

    private final boolean routed;
    private final RouterModel router = new RouterModel();
    private final Nodes nodes = new Nodes();
    private InterfaceFactory factory;
    private Node stock;

    StockProgramsTest(boolean routed) {
        this.routed = routed;
    }

    @BeforeEach
    void link() throws IOException {
        stock = routed ? nodes.client(router.start()) : nodes.listening("tcp/127.0.0.1:0");
        factory = InterfaceFactory.builder("calculator")
                .setting("chain", "zenoh")
                .setting("call_timeout", "30s")
                .settings(
                        routed
                                ? ZenohSettings.builder()
                                        .mode(ZenohSettings.Mode.CLIENT)
                                        .connect(router.endpoint())
                                        .build()
                                : ZenohSettings.builder()
                                        .connect(Nodes.endpoint(stock))
                                        .build())
                .build();
    }

    @AfterEach
    void close() {
        try (router;
                nodes) {
            factory.close();
        }
    }

    @Test
    void itSubscribesWithAWildcardAndSeesOnlyPlainMessages() throws InterruptedException {
        BlockingQueue<Value> values = Nodes.subscribe(stock, "**");
        Publisher<Sum> publisher = factory.createPublisher(SUMS);
        factory.createSubscriber(SUMS, sum -> {});
        assertThat(publisher.awaitSubscribers(2, BOUND)).isTrue();
        publisher.publish(new Sum(42));
        Value value = next(values);
        assertThat(value.payload()).asString(UTF_8).isEqualTo("{\"sum\":42}");
        assertThat(value.encoding()).isEqualTo(Encoding.JSON);
    }

    @Test
    void itPublishesWithOrWithoutAnEncoding() throws InterruptedException {
        var sums = new LinkedBlockingQueue<Sum>();
        factory.createSubscriber(SUMS, sums::add);
        Neighbour via = find(stock, Kind.SUBSCRIBER, "calculator/sums");
        List<Encoding> encodings = List.of(Encoding.JSON, Encoding.PROTOBUF, Encoding.BYTES, Encoding.STRING);
        for (int i = 0; i < encodings.size(); i++) {
            var value = new Value(("{\"sum\":" + i + "}").getBytes(UTF_8), encodings.get(i), "its own".getBytes(UTF_8));
            via.put(KeyExpr.of("calculator/sums"), value, Lane.BULK);
        }
        assertThat(List.of(next(sums), next(sums), next(sums))).containsExactly(new Sum(0), new Sum(2), new Sum(3));
    }

    @Test
    void itCallsAServiceWithItsDeadlineAndGetsErrorsAsErrorReplies() {
        factory.createServer(ADD, add -> {
            if (add.a() < 0) {
                throw new InterfaceException(ErrorCode.OUT_OF_RANGE, "a is negative");
            }
            assertThat(CallContext.current().remaining().orElseThrow()).isBetween(Duration.ZERO, BOUND);
            return new Sum(add.a() + add.b());
        });
        Neighbour via = find(stock, Kind.QUERYABLE, "calculator/add");
        assertThat(Answers.ask(via, "calculator/add", text("{\"a\":10,\"b\":32}"))
                        .values())
                .containsExactly(new Value("{\"sum\":42}".getBytes(UTF_8), Encoding.JSON));
        assertThat(Answers.ask(via, "calculator/add", text("{\"a\":-1}")).lines())
                .containsExactly("error OUT_OF_RANGE: a is negative");
        assertThat(Answers.ask(via, "calculator/add", text("not JSON")).lines())
                .singleElement()
                .asString()
                .startsWith("error INVALID_ARGUMENT: ");
    }

    @Test
    void itsLookAroundWithAWildcardRunsNoHandler() {
        var runs = new AtomicInteger();
        factory.createServer(Service.of("/arm/start", byte[].class, byte[].class), request -> {
            runs.incrementAndGet();
            return request;
        });
        Neighbour via = find(stock, Kind.QUERYABLE, "arm/start");
        assertThat(Answers.ask(via, "**", Value.EMPTY).lines()).isEmpty();
        assertThat(runs).hasValue(0);
    }

    @Test
    void itServesACallOrFailsItOrLeavesItUnanswered() {
        var replies = new LinkedBlockingQueue<>(List.of("{\"sum\":42}", "!NOT_FOUND: no", "!plain text", ""));
        var seen = new CopyOnWriteArrayList<Query>();
        stock.declareQueryable(KeyExpr.of("calculator/add"), query -> {
            seen.add(query);
            String reply = replies.remove();
            if (reply.isEmpty()) {
                query.end();
            } else if (reply.startsWith("!")) {
                query.fail(text(reply.substring(1)));
            } else {
                query.endWith(text(reply), Lane.CALL);
            }
        });
        Client<Add, Sum> client = factory.createClient(ADD);
        assertThat(client.call(new Add(10, 32))).isEqualTo(new Sum(42));
        assertThat(seen.get(0).value()).isEqualTo(new Value("{\"a\":10,\"b\":32}".getBytes(UTF_8), Encoding.JSON));
        assertThat(seen.get(0).timeout().orElseThrow()).isBetween(Duration.ofMillis(1), Duration.ofMillis(30_001));
        assertFails(client, ErrorCode.NOT_FOUND, Delivery.ANSWERED, "no");
        assertFails(client, ErrorCode.UNKNOWN, Delivery.ANSWERED, "plain text");
        assertFails(client, ErrorCode.UNAVAILABLE, Delivery.UNKNOWN, "without a reply");
    }

    private static void assertFails(Client<Add, Sum> client, ErrorCode code, Delivery delivery, String text) {
        assertThatThrownBy(() -> client.call(new Add(0, 0))).isInstanceOfSatisfying(InterfaceException.class, e -> {
            assertThat(e.code()).isEqualTo(code);
            assertThat(e.delivery()).isEqualTo(delivery);
            assertThat(e).hasMessageContaining(text);
        });
    }

    @Test
    void itSendsAGoalAndGetsLabelledFeedbackAndTheResult() {
        factory.createActionServer(COUNT, goal -> {
            for (int i = 1; i <= goal.goal(); i++) {
                goal.publishFeedback(i);
            }
            return "done";
        });
        Answers answers = Answers.ask(find(stock, Kind.QUERYABLE, "calculator/count"), "calculator/count", text("2"));
        assertThat(answers.lines()).containsExactly("1", "2", "\"done\"");
        assertThat(answers.values())
                .extracting(value -> new String(value.attachment(), UTF_8))
                .containsExactly("feedback", "feedback", "succeeded");
    }

    @Test
    void itServesAGoalWithOrWithoutLabelsAndRefusesCancels() throws Exception {
        var queries = new LinkedBlockingQueue<Query>();
        stock.declareQueryable(KeyExpr.of("calculator/count"), queries::add);
        ActionClient<Integer, Integer, String> client = factory.createActionClient(COUNT);
        var feedback = new CopyOnWriteArrayList<Integer>();

        GoalHandle<String> goal = client.sendGoal(2, feedback::add);
        Query query = next(queries);
        query.reply(new Value("1".getBytes(UTF_8), Encoding.JSON, "feedback".getBytes(UTF_8)), Lane.CALL);
        await().until(() -> feedback.size() == 1);
        assertThat(goal.cancel()).isFalse();
        query.reply(text("2"), Lane.CALL);
        query.endWith(text("\"done\""), Lane.CALL);
        assertThat(goal.result().get().value()).isEqualTo("done");
        assertThat(feedback).containsExactly(1, 2);

        goal = client.sendGoal(2, feedback::add);
        next(queries).fail(text("jammed"));
        assertThat(goal.result().get().status()).isEqualTo(GoalStatus.ABORTED);
    }
}
