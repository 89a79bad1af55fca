package io.polywire.redis;

import io.polywire.ProtocolType;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;

/** The contract on a cluster of the installed Redis, whose inboxes are shard channels. */
@Tag("interop")
class ShardedClusterContractTest extends TransportContract {
    private static RedisCluster cluster;

    @Override
    protected Map<String, String> settings(Path directory) {
        return Map.of(
                "redis.uri",
                cluster.members.get(0).uri(),
                "redis.prefix",
                directory.getFileName().toString());
    }

    @Override
    protected ProtocolType protocol() {
        return ProtocolType.REDIS;
    }

    @BeforeAll
    static void start() {
        cluster = new RedisCluster(RedisServers::installed);
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }
}
