package io.polywire.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.polywire.CallContext;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.MqttServers;
import io.polywire.testbrokers.Programs;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What an MQTT program that knows nothing of Polywire can do. */
class PlainClientTest {
    record Pose(int x, int y) {}

    record Add(long a, long b) {}

    record Sum(long sum) {}

    private static final Topic<Pose> POSE = Topic.of("/robot/pose", Pose.class);
    private static final Service<Add, Sum> ADD = Service.of("/calculator/add", Add.class, Sum.class);
    private static final String POSE_TOPIC = "polywire/topic/robot/pose";
    private static final String ADD_TOPIC = "polywire/service/calculator/add";

    private final Recorder<Pose> heard = new Recorder<>();
    private final Recorder<Map<String, String>> handled = new Recorder<>();

    /** Starts two replicas of the service, a subscriber, and the publisher that it returns. */
    private Publisher<Pose> deploy(Deployment deployment) {
        for (int replica = 0; replica < 2; replica++) {
            Server server = deployment.open("calculator").createServer(ADD, request -> {
                handled.accept(CallContext.current().metadata());
                return new Sum(Math.addExact(request.a(), request.b()));
            });
            Wait.until("the server to be bound", () -> !server.protocols().isEmpty());
        }
        deployment.open("display").createSubscriber(POSE, heard);
        Publisher<Pose> publisher = deployment.open("robot").createPublisher(POSE);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        return publisher;
    }

    @Test
    void aPlainClientPublishesSubscribesAndCalls() {
        try (BrokerProcess broker = MqttServers.embedded();
                Deployment deployment = new Deployment("mqtt").set("mqtt.uri", broker.uri())) {
            Publisher<Pose> publisher = deploy(deployment);
            Mqtt5BlockingClient plain = Mqtt5Client.builder()
                    .serverHost("127.0.0.1")
                    .serverPort(broker.port())
                    .buildBlocking();
            Recorder<Mqtt5Publish> got = new Recorder<>();
            plain.toAsync().publishes(MqttGlobalPublishFilter.ALL, got);
            plain.connect();
            plain.subscribeWith().topicFilter(POSE_TOPIC).send();
            plain.subscribeWith().topicFilter("replies").send();

            publisher.publish(new Pose(1, 2));
            assertThat(got.awaitCount(1).get(0).getPayloadAsBytes()).asString().isEqualTo("{\"x\":1,\"y\":2}");
            plain.publishWith()
                    .topic(POSE_TOPIC)
                    .payload(utf8("{\"x\":3,\"y\":4}"))
                    .send();
            assertThat(heard.awaitCount(2)).containsExactlyInAnyOrder(new Pose(1, 2), new Pose(3, 4));

            plain.publishWith()
                    .topic(ADD_TOPIC)
                    .responseTopic(POSE_TOPIC)
                    .payload(utf8("{\"a\":0,\"b\":0}"))
                    .send();
            plain.publishWith()
                    .topic(ADD_TOPIC)
                    .responseTopic("replies")
                    .correlationData(utf8("first"))
                    .userProperties()
                    .add("Trace", "t1")
                    .applyUserProperties()
                    .payload(utf8("{\"a\":10,\"b\":32}"))
                    .send();
            plain.publishWith()
                    .topic(ADD_TOPIC)
                    .responseTopic("replies")
                    .correlationData(utf8("second"))
                    .payload(utf8("oops"))
                    .send();
            assertThat(replyTo("first", got)).isEqualTo("{\"sum\":42}");
            assertThat(replyTo("second", got)).startsWith("{\"error\":{\"code\":\"INVALID_ARGUMENT\",\"message\":");
            plain.disconnect();
        }
        assertThat(handled.all()).containsExactly(Map.of("trace", "t1"));
    }

    private static String replyTo(String correlation, Recorder<Mqtt5Publish> got) {
        Mqtt5Publish reply = got.await(
                "the reply",
                message -> message.getCorrelationData().equals(Optional.of(ByteBuffer.wrap(utf8(correlation)))));
        return new String(reply.getPayloadAsBytes(), StandardCharsets.UTF_8);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Test
    @Tag("interop")
    void mosquittosToolsPublishSubscribeAndCall() {
        try (BrokerProcess broker = MqttServers.mosquitto();
                Deployment deployment = new Deployment("mqtt").set("mqtt.uri", broker.uri())) {
            Publisher<Pose> publisher = deploy(deployment);

            tool(broker, "mosquitto_pub", "-t", POSE_TOPIC, "-m", "{\"x\": 3, \"y\": 4}");
            assertThat(heard.awaitCount(1)).containsExactly(new Pose(3, 4));

            CompletableFuture<String> printed =
                    CompletableFuture.supplyAsync(() -> tool(broker, "mosquitto_sub", "-t", POSE_TOPIC, "-C", "1"));
            Wait.until("mosquitto_sub to print a message", () -> {
                publisher.publish(new Pose(1, 2));
                return printed.isDone();
            });
            assertThat(printed.join()).isEqualTo("{\"x\":1,\"y\":2}");

            assertThat(tool(
                            broker,
                            "mosquitto_rr",
                            "-t",
                            ADD_TOPIC,
                            "-e",
                            "replies/me",
                            "-m",
                            "{\"a\": 10, \"b\": 32}"))
                    .isEqualTo("{\"sum\":42}");
        }
        assertThat(handled.size()).isEqualTo(1);
    }

    @Test
    @Tag("interop")
    void presenceIsRetainedUntilTheWillErasesIt() {
        try (BrokerProcess broker = MqttServers.mosquitto();
                FaultProxy link = FaultProxy.tcp(broker.port());
                Deployment deployment = new Deployment("mqtt").set("liveness_timeout", "10m")) {
            deployment
                    .open("doomed", "mqtt.uri", broker.uriThrough(link.port()))
                    .createServer(Deployment.ECHO, request -> request);
            InterfaceFactory caller = deployment.open("caller", "mqtt.uri", broker.uri());
            assertThat(caller.createClient(Deployment.ECHO).call("alive")).isEqualTo("alive");
            assertThat(retained(broker)).hasSize(2).allMatch(topic -> topic.startsWith("polywire/presence/"));

            link.cut();
            Wait.until(
                    "the will",
                    () -> !deployment.events(InterfaceEvent.Kind.PEER_LOST).isEmpty());
            caller.close();
            Wait.until("nothing to be retained", () -> retained(broker).isEmpty());
        }
    }

    /** The broker sends what is retained under the first filter before it gets to the second. */
    private static List<String> retained(BrokerProcess broker) {
        tool(broker, "mosquitto_pub", "-t", "end", "-m", "end", "-r", "-q", "1");
        CompletableFuture<String> printed = CompletableFuture.supplyAsync(() ->
                tool(broker, "mosquitto_sub", "-t", "polywire/presence/#", "-t", "end", "--retained-only", "-F", "%t"));
        Wait.until(
                "mosquitto_sub to end",
                () -> tool(broker, "mosquitto_pub", "-t", "end", "-m", "end").isEmpty() && printed.isDone());
        return printed.join().lines().filter(topic -> !topic.equals("end")).toList();
    }

    private static String tool(BrokerProcess broker, String name, String... arguments) {
        Stream<String> start = Stream.of(name, "-h", "127.0.0.1", "-p", Integer.toString(broker.port()));
        return Programs.run(Stream.concat(start, Stream.of(arguments)).toArray(String[]::new));
    }
}
