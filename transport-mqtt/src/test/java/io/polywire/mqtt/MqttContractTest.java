package io.polywire.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.ProtocolType;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.MqttServers;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Wait;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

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

    /** It is here because HiveMQ is slow to start. */
    @Test
    void aLinkThatClosesOrFallsSilentIsNoticedAndReplaced() {
        try (FaultProxy link = FaultProxy.tcp(hiveMq.port());
                Deployment deployment = new Deployment("mqtt")
                        .set("mqtt.uri", hiveMq.uriThrough(link.port()))
                        .set("liveness_timeout", "2s")) {
            Client<String, String> client = deployment.echo();
            assertThat(client.call("first")).isEqualTo("first");

            for (Runnable fault : List.<Runnable>of(link::cut, link::stall)) {
                int before =
                        deployment.events(InterfaceEvent.Kind.TRANSPORT_LOST).size();
                fault.run();
                Wait.until(
                        "both ends to notice",
                        () -> deployment
                                        .events(InterfaceEvent.Kind.TRANSPORT_LOST)
                                        .size()
                                >= before + 2);
                link.resume();

                assertThat(client.call("again")).isEqualTo("again");
            }
            Wait.until("the old connections to close", () -> link.connections() == 2);
        }
    }
}
