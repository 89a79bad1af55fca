package io.polywire.ros2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.ros2.interfaces.example_interfaces.srv.AddTwoInts;
import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the contract suite leaves out: ROS types, domains, and a socket that anyone can write to. */
class Ros2TransportTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Service<AddTwoInts.Request, AddTwoInts.Response> ADD = AddTwoInts.service("/add");

    private final int domain = Domains.freshId();
    private final InProcessProvider inProcess = new InProcessProvider();
    private final List<InterfaceFactory> factories = new ArrayList<>();

    @AfterEach
    void closeFactories() {
        factories.forEach(InterfaceFactory::close);
    }

    @Test
    void aStockTypeHeardOnTwoTransportsArrivesOnce() {
        Topic<StringMsg> topic = StringMsg.topic("/chatter");
        List<List<String>> heard = new ArrayList<>();
        for (String chain : List.of("ros2,inprocess", "inprocess,ros2", "ros2")) {
            List<String> own = new CopyOnWriteArrayList<>();
            heard.add(own);
            factory(chain).createSubscriber(topic, message -> own.add(message.data()));
        }
        var publisher = factory("ros2,inprocess").createPublisher(topic);
        assertThat(publisher.awaitSubscribers(3, PATIENCE)).isTrue();
        List<String> sent = IntStream.range(0, 300).mapToObj(Integer::toString).toList();
        sent.forEach(text -> publisher.publish(new StringMsg(text)));

        await().atMost(PATIENCE).until(() -> heard.stream().allMatch(own -> own.contains("299")));
        assertThat(heard).containsOnly(sent);
    }

    @Test
    void betweenPolywireNodesAStockTypeKeepsItsErrors() {
        factory("ros2").createServer(ADD, request -> {
            throw new InterfaceException(ErrorCode.OUT_OF_RANGE, "too much");
        });

        assertThatThrownBy(() -> factory("ros2").createClient(ADD).call(new AddTwoInts.Request(1, 2)))
                .isInstanceOfSatisfying(
                        InterfaceException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.OUT_OF_RANGE))
                .hasMessageContaining("too much");
    }

    @Test
    void bytesWithARosTypeAreTakenAsCdr() {
        factory("ros2").createServer(ADD, request -> new AddTwoInts.Response(request.a() + request.b()));
        var raw = Service.of("/add", byte[].class, byte[].class).withTypeName("example_interfaces/srv/AddTwoInts");

        byte[] reply = factory("ros2")
                .createClient(raw)
                .call(HexFormat.of().parseHex("00000000" + "000000000000000a" + "0000000000000020"));

        assertThat(HexFormat.of().formatHex(reply)).isEqualTo("00010000" + "2a00000000000000");
    }

    @Test
    void anInterfaceThatRosCannotExpressIsRefusedWithTheReason() {
        InterfaceFactory factory = factory("ros2");

        assertThatThrownBy(() -> factory.createPublisher(StringMsg.topic("/left-arm/state")))
                .hasMessageContaining("'left-arm' is not ASCII letters");
        assertThatThrownBy(() -> factory.createPublisher(StringMsg.topic("/" + "a".repeat(247))))
                .hasMessageContaining("longer than 247");
        assertThatThrownBy(() ->
                        factory.createPublisher(Topic.of("/a", String.class).withTypeName("std_msgs/msg/String")))
                .hasMessageContaining("it is not a record");
        assertThatThrownBy(() -> factory.createClient(ADD.withTypeName("example_interfaces/msg/AddTwoInts")))
                .hasMessageContaining("needs one like pkg/srv/Name");
    }

    @Test
    void nodesMeetOnlyInOneDomainAndWithDiscoveryOn() {
        Ros2Settings here = Domains.local(domain).build();
        factory("ros2", here).createServer(ADD, request -> new AddTwoInts.Response(0));
        var elsewhere = factory("ros2", Domains.fresh()).createClient(ADD);
        var deaf = factory(
                        "ros2",
                        Domains.local(domain)
                                .discoveryRange(Ros2Settings.DiscoveryRange.OFF)
                                .build())
                .createClient(ADD);

        assertThat(factory("ros2", here).createClient(ADD).awaitReady(PATIENCE)).isTrue();
        assertThat(elsewhere.awaitReady(Duration.ofMillis(500))).isFalse();
        assertThat(deaf.awaitReady(Duration.ZERO)).isFalse();
    }

    @Test
    void noiseOnItsPortDoesNotDisturbANode() throws IOException {
        InterfaceFactory factory = factory("ros2");
        factory.createServer(ADD, request -> new AddTwoInts.Response(request.a() + request.b()));
        var client = factory.createClient(ADD);
        var random = new Random(1);
        try (var socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            for (int i = 0; i < 300; i++) {
                byte[] noise = new byte[i % 100 == 0 ? 65_000 : random.nextInt(200)];
                random.nextBytes(noise);
                System.arraycopy("RTPS\2\3".getBytes(UTF_8), 0, noise, 0, Math.min(noise.length, 6));
                socket.send(new DatagramPacket(noise, noise.length, socket.getLocalAddress(), 7410 + 250 * domain));
                assertThat(client.call(new AddTwoInts.Request(i, 1)).sum()).isEqualTo(i + 1);
            }
        }
    }

    private InterfaceFactory factory(String chain) {
        return factory(chain, Domains.local(domain).build());
    }

    private InterfaceFactory factory(String chain, Ros2Settings settings) {
        InterfaceFactory factory = InterfaceFactory.builder("test")
                .provider(inProcess)
                .setting("chain", chain)
                .setting("call_timeout", "30s")
                .settings(settings)
                .build();
        factories.add(factory);
        return factory;
    }
}
