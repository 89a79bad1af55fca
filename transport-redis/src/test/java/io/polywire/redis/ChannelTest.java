package io.polywire.redis;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceHandle;
import io.polywire.InterfaceOptions;
import io.polywire.Publisher;
import io.polywire.Topic;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.Programs;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What other programs see of the channels, and can do with them. */
class ChannelTest {
    record Pose(double x, double y) {}

    private static final Topic<Pose> POSE = Topic.of("/robot/pose", Pose.class);

    private final BrokerProcess redis = RedisServers.embedded();
    private final Deployment deployment = new Deployment("redis").set("redis.uri", redis.uri());
    private final Recorder<Pose> heard = new Recorder<>();

    @AfterEach
    void close() {
        deployment.close();
        redis.close();
    }

    private <T extends InterfaceHandle> T bound(T handle) {
        Wait.until("Redis to be in use", () -> !handle.protocols().isEmpty());
        return handle;
    }

    @Test
    void plainJsonReachesASubscriberAndBadJsonIsReported() {
        bound(deployment.open("display").createSubscriber(POSE, heard));

        RedisServers.command(redis, "PUBLISH polywire:topic:/robot/pose oops");
        RedisServers.command(redis, "PUBLISH polywire:topic:/robot/pose '{\"x\":1,\"y\":2}'");

        assertThat(heard.awaitCount(1)).containsExactly(new Pose(1, 2));
        Wait.until(
                "the mismatch",
                () -> !deployment.events(InterfaceEvent.Kind.MISMATCH).isEmpty());
    }

    @Test
    @Tag("interop")
    void redisCliReachesASubscriber() {
        try (BrokerProcess installed = RedisServers.installed()) {
            bound(deployment.open("display", "redis.uri", installed.uri()).createSubscriber(POSE, heard));

            assertThat(Programs.run(
                            "redis-cli",
                            "-u",
                            installed.uri(),
                            "PUBLISH",
                            "polywire:topic:/robot/pose",
                            "{\"x\": 3, \"y\": 4}"))
                    .isEqualTo("1");
            assertThat(heard.awaitCount(1)).containsExactly(new Pose(3, 4));
        }
    }

    @Test
    void aMirroredTopicGivesOthersPlainJsonAndSubscribersOneCopy() throws IOException {
        deployment.open("display").createSubscriber(POSE, heard);
        Publisher<Pose> publisher =
                deployment.open("robot", "redis.mirror_topics", true).createPublisher(POSE);
        assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
        try (Socket plain = new Socket(InetAddress.getLoopbackAddress(), redis.port())) {
            plain.setSoTimeout((int) Wait.PATIENCE.toMillis());
            plain.getOutputStream().write("SUBSCRIBE polywire:mirror:/robot/pose\r\n".getBytes(StandardCharsets.UTF_8));
            Iterator<String> lines = new BufferedReader(
                            new InputStreamReader(plain.getInputStream(), StandardCharsets.UTF_8))
                    .lines()
                    .iterator();
            assertThat(Stream.generate(lines::next).limit(6)).endsWith(":1");

            List<Pose> poses =
                    IntStream.range(0, 10_000).mapToObj(i -> new Pose(i, 0)).toList();
            poses.forEach(publisher::publish);

            assertThat(Stream.generate(lines::next).limit(7)).endsWith("{\"x\":0.0,\"y\":0.0}");
            assertThat(heard.awaitCount(poses.size())).isEqualTo(poses);
        }
    }

    @Test
    void prefixesKeepDeploymentsApart() {
        InterfaceOptions sameId = InterfaceOptions.defaults().withModuleId("one");
        List<String> prefixes = List.of("site", "site:node", "*");
        prefixes.forEach(prefix -> deployment
                .open("server", "redis.prefix", prefix)
                .createServer(Deployment.ECHO, request -> prefix, sameId));

        for (String prefix : prefixes) {
            Client<String, String> client =
                    deployment.open("client", "redis.prefix", prefix).createClient(Deployment.ECHO);
            assertThat(Stream.generate(() -> client.call("")).limit(20)).containsOnly(prefix);
        }
    }

    @Test
    void noiseOnItsOwnChannelsDoesNoHarmAndNothingIsLeftBehind() {
        Client<String, String> client = deployment.echo();
        assertThat(client.call("before")).isEqualTo("before");
        List<String> channels = RedisServers.command(redis, "PUBSUB CHANNELS")
                .lines()
                .filter(line -> line.startsWith("polywire:"))
                .toList();
        assertThat(channels).hasSize(3);

        channels.forEach(channel -> RedisServers.command(
                redis, "PUBLISH " + channel + " noise\r\nPUBLISH " + channel + " \"\\x01\\x01short\""));

        assertThat(client.call("after")).isEqualTo("after");
        deployment.close();
        Wait.until(
                "the subscriptions to end",
                () -> RedisServers.command(redis, "PUBSUB CHANNELS").startsWith("*0"));
        assertThat(RedisServers.command(redis, "DBSIZE")).startsWith(":0");
    }
}
