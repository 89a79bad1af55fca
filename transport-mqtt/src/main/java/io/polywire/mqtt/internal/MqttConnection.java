package io.polywire.mqtt.internal;

import com.hivemq.client.mqtt.MqttGlobalPublishFilter;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.datatypes.MqttTopic;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAckRestrictions;
import com.hivemq.client.mqtt.mqtt5.message.disconnect.Mqtt5DisconnectReasonCode;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.subscribe.Mqtt5RetainHandling;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.broker.ChannelNames;
import io.polywire.broker.Connection;
import io.polywire.broker.NodeId;
import io.polywire.broker.Origin;
import io.polywire.broker.PlainChannel;
import io.polywire.spi.Payload;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * One node's connection to an MQTT broker. Traffic goes at QoS 0: sessions and core repair what the broker drops, and
 * QoS 1 would add a packet each way, behind which a broker without TCP_NODELAY holds the next one back for 40 ms.
 */
final class MqttConnection implements Connection {
    private static final String INBOX = "node";
    private static final String TOPIC = "topic";
    private static final String SERVICE = "service";
    /** Room in a packet for its topic and properties. */
    private static final int PROPERTY_BYTES = 1024;

    private final NodeId self;
    private final MqttBroker broker;
    private final ChannelNames names;
    private final Mqtt5Client client;
    private final Mqtt5ConnAckRestrictions offered;
    private final CompletionStage<String> ended;
    private final Runnable hangUp;
    private final String inbox;

    // Owned by the event loop.
    private final Outbox outbox;
    private final Roster roster;
    private final Map<String, PlainChannel> plainChannels = new HashMap<>();

    MqttConnection(
            NodeId self,
            MqttBroker broker,
            Mqtt5Client client,
            Mqtt5ConnAckRestrictions offered,
            CompletionStage<String> ended,
            Runnable hangUp) {
        this.self = self;
        this.broker = broker;
        this.names = broker.names;
        this.client = client;
        this.offered = offered;
        this.ended = ended;
        this.hangUp = hangUp;
        this.inbox = names.ofNode(INBOX, self);
        this.roster = new Roster(names, self);
        this.outbox = new Outbox(client);
        long pause = Roster.EXPIRY_SECONDS / 3;
        Future<?> renewal =
                broker.clientLoop.loop().scheduleWithFixedDelay(this::renew, pause, pause, TimeUnit.SECONDS);
        ended.thenRunAsync(
                () -> {
                    renewal.cancel(false);
                    outbox.close();
                },
                broker.loop());
    }

    private void renew() {
        outbox.publish(roster.entry().build());
        roster.nodes();
    }

    @Override
    public NodeId self() {
        return self;
    }

    @Override
    public void open(Listener listener, long deadline) {
        client.toAsync().publishes(MqttGlobalPublishFilter.ALL, message -> receive(message, listener));
        CompletionStage<?> all = subscribe(names.all(), Mqtt5RetainHandling.DO_NOT_SEND);
        await(subscribe(inbox, Mqtt5RetainHandling.DO_NOT_SEND), deadline);
        await(all, deadline);
        // At QoS 1 the broker says when it has stored the entry, or that this user may not publish.
        MqttQos qos = offered.getMaximumQos() == MqttQos.AT_MOST_ONCE ? MqttQos.AT_MOST_ONCE : MqttQos.AT_LEAST_ONCE;
        await(client.toAsync().publish(roster.entry().qos(qos).build()), deadline);
        await(subscribe(names.ofNode(Roster.KIND, "+"), Mqtt5RetainHandling.SEND), deadline);
        await(roster.replayed().thenRunAsync(this::renew, broker.loop()), deadline);
        await(roster.current(), deadline);
    }

    private void await(CompletionStage<?> step, long deadline) {
        CompletionStage<Boolean> lost = ended.thenApply(reason -> {
            throw new InterfaceException(ErrorCode.UNAVAILABLE, reason);
        });
        broker.diagnosis.await(step.thenApply(done -> true).applyToEither(lost, done -> done), deadline);
    }

    private CompletionStage<?> subscribe(String filter, Mqtt5RetainHandling retained) {
        return client.toAsync()
                .subscribeWith()
                .topicFilter(filter)
                .qos(MqttQos.AT_MOST_ONCE)
                .retainHandling(retained)
                .send();
    }

    private void receive(Mqtt5Publish message, Listener listener) {
        String topic = message.getTopic().toString();
        PlainChannel plain = plainChannels.get(topic);
        if (topic.equals(inbox) || topic.equals(names.all())) {
            listener.onPacket(message.getPayloadAsBytes());
        } else if (plain == null) {
            names.nodeOf(Roster.KIND, topic)
                    .filter(node -> roster.update(node, message))
                    .ifPresent(listener::onLeft);
        } else if (plain.kind() == PlainChannel.Kind.TOPIC) {
            Origin origin = PlainMessages.originOf(message);
            listener.onPlainMessage(plain.name(), origin, PlainMessages.payloadOf(message, origin));
        } else {
            receiveCall(plain.name(), message, listener);
        }
    }

    private void receiveCall(String service, Mqtt5Publish message, Listener listener) {
        MqttTopic responseTopic = message.getResponseTopic().orElse(null);
        if (responseTopic != null && isReserved(responseTopic.toString())) {
            return;
        }
        ByteBuffer correlation = message.getCorrelationData().orElse(null);
        listener.onPlainCall(service, PlainMessages.requestOf(message), reply -> {
            if (responseTopic != null) {
                outbox.publish(PlainMessages.reply(responseTopic, correlation, reply));
            }
        });
    }

    /** A caller must not make a server publish, with the server's rights, on Polywire's own topics. */
    private boolean isReserved(String topic) {
        return topic.equals(names.all())
                || Stream.of(INBOX, Roster.KIND, TOPIC, SERVICE)
                        .anyMatch(kind -> topic.startsWith(names.ofNode(kind, "")));
    }

    @Override
    public CompletionStage<String> ended() {
        return ended;
    }

    /** Nothing bounces at QoS 0. A node's last will tells of its death instead. */
    @Override
    public void send(NodeId to, byte[] packet, Bounce bounce) {
        publish(names.ofNode(INBOX, to), packet);
    }

    @Override
    public void sendToAll(byte[] packet) {
        publish(names.all(), packet);
    }

    private void publish(String topic, byte[] packet) {
        outbox.publish(Mqtt5Publish.builder()
                .topic(topic)
                .payload(ByteBuffer.wrap(packet))
                .build());
    }

    @Override
    public CompletionStage<Set<NodeId>> roster() {
        return CompletableFuture.completedStage(roster.nodes());
    }

    private String topicOf(PlainChannel channel) {
        return names.ofInterface(channel.kind() == PlainChannel.Kind.TOPIC ? TOPIC : SERVICE, channel.name());
    }

    /** Replicas share a subscription, so that the broker gives each request to one of them. */
    private String filterOf(PlainChannel channel) {
        return (channel.kind() == PlainChannel.Kind.SERVICE ? "$share/polywire/" : "") + topicOf(channel);
    }

    @Override
    public CompletionStage<?> listen(PlainChannel channel) {
        if (channel.kind() == PlainChannel.Kind.SERVICE && !offered.isSharedSubscriptionAvailable()) {
            return CompletableFuture.completedStage(true);
        }
        plainChannels.put(topicOf(channel), channel);
        // A retained message would come again after each reconnect.
        return broker.diagnosis.explained(subscribe(filterOf(channel), Mqtt5RetainHandling.DO_NOT_SEND));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // What still arrives is ignored.
    public void unlisten(PlainChannel channel) {
        if (plainChannels.remove(topicOf(channel)) != null) {
            client.toAsync().unsubscribeWith().topicFilter(filterOf(channel)).send();
        }
    }

    @Override
    public boolean broadcast(String topic, Origin origin, Payload payload, Runnable done) {
        if (payload.size() > offered.getMaximumPacketSize() - PROPERTY_BYTES) {
            done.run();
            return false;
        }
        outbox.publish(PlainMessages.message(names.ofInterface(TOPIC, topic), origin, payload), done);
        return true;
    }

    @Override
    public void abort() {
        hangUp.run();
    }

    @Override
    public void close(long deadline) {
        CompletableFuture<Boolean> written = new CompletableFuture<>();
        try {
            broker.loop().execute(() -> outbox.publish(Roster.will(names, self), () -> written.complete(true)));
            await(written, deadline);
            broker.diagnosis.await(
                    client.toAsync()
                            .disconnectWith()
                            .reasonCode(Mqtt5DisconnectReasonCode.DISCONNECT_WITH_WILL_MESSAGE)
                            .send(),
                    deadline);
        } finally {
            abort();
        }
    }
}
