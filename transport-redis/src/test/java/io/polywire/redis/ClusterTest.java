package io.polywire.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Client;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ClusterTest {
    private static final Topic<Integer> COUNT = Topic.of("/test/count", Integer.class);

    @Test
    void worksAcrossMembersOfRedis6AndOutlivesOne() {
        try (RedisCluster cluster = new RedisCluster(RedisServers::embedded)) {
            worksAcrossMembersAndOutlivesOne(cluster);
        }
    }

    @Test
    @Tag("interop")
    void worksAcrossShardsAndOutlivesOne() {
        try (RedisCluster cluster = new RedisCluster(RedisServers::installed)) {
            worksAcrossMembersAndOutlivesOne(cluster);
        }
    }

    private static void worksAcrossMembersAndOutlivesOne(RedisCluster cluster) {
        List<String> uris = cluster.members.stream().map(BrokerProcess::uri).toList();
        try (Deployment deployment = new Deployment("redis")) {
            Recorder<String> handled = new Recorder<>();
            Recorder<Integer> heard = new Recorder<>();
            InterfaceOptions only = InterfaceOptions.defaults().withModuleId("only");
            InterfaceFactory server = deployment.open("server", "redis.uri", uris.get(0));
            server.createServer(
                    Deployment.ECHO,
                    request -> {
                        handled.accept(request);
                        return request;
                    },
                    only);
            Subscriber subscriber = server.createSubscriber(COUNT, heard);
            Wait.until("the subscription", () -> !subscriber.protocols().isEmpty());
            InterfaceFactory caller = deployment.open("client", "redis.uri", uris.get(1));
            Client<String, String> client = caller.createClient(Deployment.ECHO);

            assertThat(client.call("across")).isEqualTo("across");
            assertThat(handled.all()).containsExactly("across");
            assertThatThrownBy(() -> caller.createServer(Deployment.ECHO, request -> request, only))
                    .isInstanceOfSatisfying(
                            InterfaceException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.ALREADY_EXISTS));
            RedisServers.command(cluster.members.get(2), "PUBLISH polywire:topic:/test/count 7");
            assertThat(heard.awaitCount(1)).containsExactly(7);

            // The server's URI names no other member.
            cluster.members.get(0).kill();
            Wait.until(
                    "a call to be answered again",
                    () -> client.callAsync("after", Duration.ofSeconds(1))
                            .handle((reply, failure) -> failure == null)
                            .join());
        }
    }

    @Test
    @Tag("interop")
    void aCallPassesThroughTheShardsOfItsTwoEndsOnly() {
        try (RedisCluster cluster = new RedisCluster(RedisServers::installed);
                Deployment deployment = new Deployment("redis")
                        .set("redis.uri", cluster.members.get(0).uri())) {
            Client<String, String> client = deployment.echo();
            int calls = 1_000;
            for (int i = 0; i < calls; i++) {
                assertThat(client.call("call")).isEqualTo("call");
            }

            long sharded = 0;
            for (BrokerProcess member : cluster.members) {
                assertThat(figure(member, "CLUSTER INFO", "cluster_stats_messages_received:"))
                        .isLessThan(calls);
                sharded += figure(member, "INFO commandstats", "cmdstat_spublish:calls=");
            }
            assertThat(sharded).isGreaterThanOrEqualTo(2L * calls);
        }
    }

    private static long figure(BrokerProcess member, String command, String label) {
        Matcher found = Pattern.compile(label + "(\\d+)").matcher(RedisServers.command(member, command));
        return found.find() ? Long.parseLong(found.group(1)) : 0;
    }
}
