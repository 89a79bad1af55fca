package io.polywire.redis;

import io.polywire.ProtocolType;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** The contract on the Redis that needs no installation. */
class RedisContractTest extends TransportContract {
    private static BrokerProcess redis;

    @BeforeAll
    static void start() {
        redis = RedisServers.embedded();
    }

    @AfterAll
    static void stop() {
        redis.close();
    }

    @Override
    protected ProtocolType protocol() {
        return ProtocolType.REDIS;
    }

    @Override
    protected Map<String, String> settings(Path directory) {
        return RedisSettings.builder()
                .uri(redis.uri())
                .prefix(directory.getFileName().toString())
                .build()
                .asMap();
    }
}
