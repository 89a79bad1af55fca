package io.polywire.mqtt;

import io.polywire.ProtocolType;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.MqttServers;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;

/** The contract on the installed Mosquitto. */
@Tag("interop")
class MosquittoContractTest extends TransportContract {
    private static BrokerProcess mosquitto;

    @Override
    protected Map<String, String> settings(Path directory) {
        return Map.of(
                "mqtt.uri",
                mosquitto.uri(),
                "mqtt.prefix",
                directory.getFileName().toString());
    }

    @Override
    protected ProtocolType protocol() {
        return ProtocolType.MQTT;
    }

    @BeforeAll
    static void start() {
        mosquitto = MqttServers.mosquitto();
    }

    @AfterAll
    static void stop() {
        mosquitto.close();
    }
}
