package io.polywire.systemtests.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ProtocolType;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.ScratchDirectory;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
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
}
