package io.polywire.redis;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Wait;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NoReceiverTest {
    @Test
    void aRequestThatRedisCouldGiveToNobodyGoesToAnotherReplica() {
        try (BrokerProcess redis = RedisServers.embedded();
                FaultProxy link = FaultProxy.tcp(redis.port());
                Deployment deployment =
                        new Deployment("redis").set("redis.uri", redis.uri()).set("liveness_timeout", "60s")) {
            deployment
                    .open("doomed", "redis.uri", redis.uriThrough(link.port()))
                    .createServer(Deployment.ECHO, request -> "doomed");
            deployment.open("spare").createServer(Deployment.ECHO, request -> "spare");
            Client<String, String> client = deployment.open("client").createClient(Deployment.ECHO);
            Wait.until("both replicas to answer", () -> !client.call("").equals(client.call("")));

            link.cut();
            Wait.until(
                    "Redis to notice",
                    () -> RedisServers.command(redis, "PUBSUB CHANNELS polywire:node:*")
                            .startsWith("*2"));

            List<CompletableFuture<String>> calls =
                    Stream.generate(() -> client.callAsync("")).limit(100).toList();
            assertThat(calls.stream().map(Wait::result)).containsOnly("spare");
            Wait.until(
                    "the loss to be reported",
                    () -> !deployment.events(InterfaceEvent.Kind.PEER_LOST).isEmpty());
        }
    }
}
