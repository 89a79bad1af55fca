package io.polywire.systemtests.failover;

import io.polywire.ProtocolType;
import io.polywire.testbrokers.MqttServers;
import org.junit.jupiter.api.Tag;

@Tag("interop")
class MosquittoFaultsTest extends BrokerFaults {
    MosquittoFaultsTest() {
        super(ProtocolType.MQTT, MqttServers.mosquitto());
    }
}
