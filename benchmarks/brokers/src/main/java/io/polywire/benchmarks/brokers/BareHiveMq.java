package io.polywire.benchmarks.brokers;

import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.polywire.benchmarks.harness.CallContender;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import java.net.URI;
import java.util.function.Consumer;

/** MQTT 5's request and response at QoS 0, on the HiveMQ client's defaults. The server echoes in its callback. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed publish shows as a missing reply.
final class BareHiveMq implements CallContender {
    private static final String REQUESTS = "bare/requests";
    private static final String REPLIES = "bare/replies";

    @Override
    public void serve(Stage stage) {
        Mqtt5AsyncClient client = open(stage);
        subscribe(
                client,
                REQUESTS,
                request -> client.publishWith()
                        .topic(request.getResponseTopic().orElseThrow())
                        .payload(request.getPayloadAsBytes())
                        .send());
    }

    @Override
    public Step connect(Stage stage) {
        Mqtt5AsyncClient client = open(stage);
        Replies replies = new Replies();
        subscribe(client, REPLIES, reply -> replies.add(reply.getPayloadAsBytes()));
        return sequence -> {
            client.publishWith()
                    .topic(REQUESTS)
                    .responseTopic(REPLIES)
                    .payload(Replies.request(sequence))
                    .send();
            replies.expect(sequence);
        };
    }

    private static Mqtt5AsyncClient open(Stage stage) {
        URI broker = URI.create(stage.shared(Main.URI));
        Mqtt5AsyncClient client = Mqtt5Client.builder()
                .serverHost(broker.getHost())
                .serverPort(broker.getPort())
                .buildAsync();
        client.connect().join();
        stage.closeLater(() -> client.disconnect().join());
        return client;
    }

    private static void subscribe(Mqtt5AsyncClient client, String topic, Consumer<Mqtt5Publish> listener) {
        client.subscribeWith()
                .topicFilter(topic)
                .qos(MqttQos.AT_MOST_ONCE)
                .callback(listener)
                .send()
                .join();
    }
}
