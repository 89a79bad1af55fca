package io.polywire.mqtt;

import io.polywire.ProtocolType;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.MqttServers;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** The contract on HiveMQ, which needs no installation. */
class MqttContractTest extends TransportContract {
    private static BrokerProcess hiveMq;

    @BeforeAll
    static void start() {
        hiveMq = MqttServers.embedded();
    }

    @AfterAll
    static void stop() {
        hiveMq.close();
    }

    @Override
    protected ProtocolType protocol() {
        return ProtocolType.MQTT;
    }

    @Override
    protected Map<String, String> settings(Path directory) {
        return MqttSettings.builder()
                .uri(hiveMq.uri())
                .prefix(directory.getFileName().toString())
                .build()
                .asMap();
    }
}
