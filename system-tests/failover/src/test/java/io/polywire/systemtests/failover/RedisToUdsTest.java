package io.polywire.systemtests.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ProtocolType;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The chain Redis, then Unix sockets, between two processes under load. */
class RedisToUdsTest {
    private static final int KILLS = Integer.getInteger("failover.kills", 5);

    private final ScratchDirectory runDirectory = ScratchDirectory.create();
    private final Deployment deployment = new Deployment("redis,uds").set("run_dir", runDirectory.path());

    @AfterEach
    void close() {
        deployment.close();
        runDirectory.close();
    }

    @Test
    void trafficLeavesAKilledRedisAndReturnsToItAndNothingRunsTwice() {
        try (BrokerProcess redis = RedisServers.embedded();
                Traffic traffic = new Traffic(deployment.set("redis.uri", redis.uri()))) {
            traffic.awaitCallsOn(ProtocolType.REDIS);
            for (int kill = 0; kill < KILLS; kill++) {
                traffic.awaitProgress();

                redis.kill();
                Duration left = traffic.awaitCallsOn(ProtocolType.UDS);
                traffic.awaitProgress();
                redis.start();
                Duration returned = traffic.awaitCallsOn(ProtocolType.REDIS);

                System.out.println(
                        "On UDS after " + left.toMillis() + " ms, back on Redis after " + returned.toMillis() + " ms");
                assertThat(left).isLessThan(Duration.ofSeconds(1));
                assertThat(returned).isLessThan(Duration.ofSeconds(2));
            }
            traffic.verify();
            assertThat(traffic.caughtInFlight()).isPositive();
        }
    }

    @Test
    void factoriesStartWhileRedisIsDownAndTakeItUpLater() {
        try (BrokerProcess redis = RedisServers.embedded()) {
            redis.kill();
            // A factory that waited for Redis would outlast the test's patience.
            deployment.set("redis.uri", redis.uri()).set("connect_timeout", "10m");
            try (Traffic traffic = new Traffic(deployment)) {
                traffic.awaitCallsOn(ProtocolType.UDS);

                redis.start();

                traffic.awaitCallsOn(ProtocolType.REDIS);
                traffic.awaitProgress();
                traffic.verify();
                assertThat(traffic.caughtInFlight()).isZero();
            }
        }
    }

    @Test
    void sentinelsLeadToEachNewPrimary() {
        followSentinels(RedisServers::embedded, RedisServers::embeddedSentinel);
    }

    @Test
    @Tag("interop")
    void installedSentinelsLeadToEachNewPrimary() {
        followSentinels(RedisServers::installed, RedisServers::installedSentinel);
    }

    private void followSentinels(Function<String[], BrokerProcess> server, Function<String[], BrokerProcess> sentinel) {
        try (BrokerProcess first = server.apply(new String[] {"repl-diskless-sync-delay 0"});
                BrokerProcess second = replicaOf(first, server);
                BrokerProcess watcher = sentinel.apply(new String[] {
                    "sentinel monitor main 127.0.0.1 " + first.port() + " 1",
                    "sentinel down-after-milliseconds main 1500",
                    "sentinel failover-timeout main 3000"
                })) {
            Wait.until(
                    "the Sentinel to know the replica",
                    () -> RedisServers.command(watcher, "SENTINEL REPLICAS main")
                            .contains("master-link-status\r\n$2\r\nok"));
            String sentinels =
                    "redis-sentinel://127.0.0.1:" + BrokerProcess.freePort() + ",127.0.0.1:" + watcher.port();
            assertThat(deployment.refusal("chain", "redis", "redis.uri", sentinels + "#other"))
                    .contains("know no such name");
            assertThat(deployment.refusal("chain", "redis", "redis.uri", "redis://127.0.0.1:" + watcher.port()))
                    .contains("is a Sentinel");

            try (Traffic traffic = new Traffic(deployment.set("redis.uri", sentinels + "#main"))) {
                traffic.awaitCallsOn(ProtocolType.REDIS);

                // A planned switch: the old primary lives on, and is kept from disconnecting its clients.
                RedisServers.command(first, "ACL SETUSER default -client");
                assertThat(RedisServers.command(watcher, "SENTINEL FAILOVER main"))
                        .startsWith("+OK");
                Wait.until(
                        "both processes to move",
                        () -> RedisServers.command(second, "PUBSUB CHANNELS polywire:node:*")
                                .startsWith("*2"));
                traffic.awaitCallsOn(ProtocolType.REDIS);
                traffic.awaitProgress();

                RedisServers.command(first, "ACL SETUSER default +client");
                RedisServers.command(first, "REPLICAOF 127.0.0.1 " + second.port());
                Wait.until(
                        "the old primary to follow",
                        () -> RedisServers.command(watcher, "SENTINEL REPLICAS main")
                                .contains("master-link-status\r\n$2\r\nok"));
                second.kill();
                traffic.awaitCallsOn(ProtocolType.UDS);
                traffic.awaitCallsOn(ProtocolType.REDIS);
                traffic.awaitProgress();
                traffic.verify();
            }
        }
    }

    private static BrokerProcess replicaOf(BrokerProcess primary, Function<String[], BrokerProcess> server) {
        BrokerProcess replica =
                server.apply(new String[] {"repl-diskless-sync-delay 0", "replicaof 127.0.0.1 " + primary.port()});
        Wait.until(
                "the replica to catch up",
                () -> RedisServers.command(replica, "INFO replication").contains("master_link_status:up"));
        return replica;
    }
}
