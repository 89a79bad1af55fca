package io.polywire.systemtests.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ProtocolType;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A primary, its replica and a Sentinel, under traffic between two processes. */
class SentinelTest {
    private static final String NO_DELAY = "repl-diskless-sync-delay 0";

    private final ScratchDirectory runDirectory = ScratchDirectory.create();
    private final Deployment deployment = new Deployment("redis,uds").set("run_dir", runDirectory.path());
    private BrokerProcess primary;
    private BrokerProcess replica;
    private BrokerProcess sentinel;

    /** Returns a URI whose first Sentinel is down, without the primary's name. */
    private String start(Function<String[], BrokerProcess> servers, Function<String[], BrokerProcess> sentinels) {
        primary = servers.apply(new String[] {NO_DELAY});
        replica = servers.apply(new String[] {NO_DELAY, "replicaof 127.0.0.1 " + primary.port()});
        Wait.until(
                "the replica to catch up",
                () -> RedisServers.command(replica, "INFO replication").contains("master_link_status:up"));
        sentinel = sentinels.apply(new String[] {
            "sentinel monitor main 127.0.0.1 " + primary.port() + " 1",
            "sentinel down-after-milliseconds main 1500",
            "sentinel failover-timeout main 5000"
        });
        Wait.until(
                "the Sentinel to know the replica",
                () -> RedisServers.command(sentinel, "SENTINEL REPLICAS main")
                        .contains("master-link-status\r\n$2\r\nok"));
        return "redis-sentinel://127.0.0.1:" + BrokerProcess.freePort() + ",127.0.0.1:" + sentinel.port();
    }

    @AfterEach
    void close() {
        deployment.close();
        Stream.of(sentinel, replica, primary).filter(Objects::nonNull).forEach(BrokerProcess::close);
        runDirectory.close();
    }

    @Test
    void trafficMovesToTheReplicaOfAKilledPrimary() {
        killThePrimary(start(RedisServers::embedded, RedisServers::embeddedSentinel));
    }

    @Test
    @Tag("interop")
    void trafficMovesToTheReplicaOfAKilledPrimaryWhenInstalled() {
        killThePrimary(start(RedisServers::installed, RedisServers::installedSentinel));
    }

    private void killThePrimary(String sentinels) {
        assertThat(deployment.refusal("chain", "redis", "redis.uri", sentinels + "#other"))
                .contains("know no such name");
        assertThat(deployment.refusal("chain", "redis", "redis.uri", "redis://127.0.0.1:" + sentinel.port()))
                .contains("is a Sentinel");
        try (Traffic traffic = new Traffic(deployment.set("redis.uri", sentinels + "#main"))) {
            traffic.awaitCallsOn(ProtocolType.REDIS);

            primary.kill();

            traffic.awaitCallsOn(ProtocolType.UDS);
            expectTrafficOnTheReplica(traffic);
        }
    }

    @Test
    @Tag("interop")
    void trafficFollowsAPlannedSwitchAlthoughTheOldPrimaryLivesOn() {
        deployment.set("redis.uri", start(RedisServers::installed, RedisServers::installedSentinel) + "#main");
        try (Traffic traffic = new Traffic(deployment)) {
            traffic.awaitCallsOn(ProtocolType.REDIS);

            // Otherwise the Sentinel would disconnect the old primary's clients after a while.
            RedisServers.command(primary, "ACL SETUSER default -client");
            assertThat(RedisServers.command(sentinel, "SENTINEL FAILOVER main")).startsWith("+OK");

            expectTrafficOnTheReplica(traffic);
        }
    }

    private boolean bothAreOnTheReplica() {
        try {
            return RedisServers.command(replica, "PUBSUB CHANNELS polywire:node:*")
                    .startsWith("*2");
        } catch (UncheckedIOException cutOff) {
            // A Sentinel disconnects all clients of the replica that it promotes, and so this question too.
            return false;
        }
    }

    private void expectTrafficOnTheReplica(Traffic traffic) {
        Wait.until("both processes to move", this::bothAreOnTheReplica);
        traffic.awaitCallsOn(ProtocolType.REDIS);
        traffic.awaitProgress();
        traffic.verify();
    }
}
