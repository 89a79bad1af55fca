package io.polywire.mqtt.internal;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.MqttClientSslConfigBuilder;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import com.hivemq.client.mqtt.mqtt5.message.auth.Mqtt5SimpleAuth;
import com.hivemq.client.mqtt.mqtt5.message.connect.Mqtt5Connect;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAckRestrictions;
import io.netty.channel.Channel;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.broker.Broker;
import io.polywire.broker.ChannelNames;
import io.polywire.broker.Connection;
import io.polywire.broker.NodeId;
import io.polywire.broker.access.Diagnosis;
import io.polywire.broker.access.Tls;
import io.polywire.spi.Capability;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Settings;
import io.polywire.spi.support.Escaping;
import io.reactivex.schedulers.Schedulers;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Connects to the MQTT broker, with a new client and a clean session each time. Thread-safe. */
public final class MqttBroker implements Broker {
    /** Room for the largest packet of a session, with its topic. */
    private static final int LEAST_PACKET_SIZE = 64 << 10;
    /** Beyond a payload's limit, so that core can report a message that is a little too large. */
    private static final int PACKET_MARGIN = 1 << 20;

    private static final int MAX_PACKET_SIZE = 268_435_460;
    private static final int MAX_KEEP_ALIVE_SECONDS = 65_535;

    final ChannelNames names;
    final Diagnosis diagnosis;
    final ClientLoop clientLoop;

    private final MqttTarget target;
    private final Settings settings;
    private final String password;
    private final Optional<Tls> tls;

    /** Checks the settings, and connects to nothing yet. */
    public MqttBroker(Settings settings) {
        this.settings = settings;
        target = settings.get(MqttKeys.URI);
        password = settings.find(MqttKeys.PASSWORD).orElse(target.password);
        tls = MqttKeys.TLS.load(settings, target.secure);
        names = new ChannelNames(settings.get(MqttKeys.PREFIX), '/');
        boolean hasLogin = !target.user.isEmpty() || !password.isEmpty();
        diagnosis = new Diagnosis("mqtt", description(), failure -> Refusals.explain(failure, description(), hasLogin));
        clientLoop = new ClientLoop();
    }

    @Override
    public String description() {
        return target.toString();
    }

    @Override
    public Set<Capability> capabilities() {
        return Set.of(
                Capability.CROSS_PROCESS,
                Capability.BROADCAST,
                Capability.FOREIGN_PEERS,
                Capability.FOREIGN_ERRORS,
                Capability.FOREIGN_DEADLINES,
                Capability.FOREIGN_METADATA);
    }

    @Override
    public Executor loop() {
        return clientLoop.loop();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The listener hears when the socket has closed.
    public Connection connect(Supplier<NodeId> ids, long deadline) {
        NodeId self = ids.get();
        CompletableFuture<String> ended = new CompletableFuture<>();
        Mqtt5Client client = builder(self)
                .addDisconnectedListener(lost -> ended.complete("the connection to " + description() + " has closed: "
                        + Escaping.printable(String.valueOf(lost.getCause().getMessage()))))
                .build();
        CompletionStage<Channel> socket = clientLoop.nextSocket();
        Runnable hangUp = () -> socket.thenAccept(Channel::close);
        try {
            Mqtt5ConnAckRestrictions offered = diagnosis
                    .await(client.toAsync().connect(request(self)), deadline)
                    .getRestrictions();
            if (offered.getMaximumPacketSize() < LEAST_PACKET_SIZE) {
                throw new InterfaceException(
                        ErrorCode.FAILED_PRECONDITION,
                        description() + " takes packets of up to " + offered.getMaximumPacketSize()
                                + " bytes; Polywire needs " + LEAST_PACKET_SIZE);
            }
            return new MqttConnection(self, this, client, offered, ended, hangUp);
        } catch (RuntimeException e) {
            hangUp.run();
            throw e;
        }
    }

    private Mqtt5ClientBuilder builder(NodeId self) {
        long timeout =
                Math.max(1, Math.min(settings.get(CoreSettings.CONNECT_TIMEOUT).toMillis(), Integer.MAX_VALUE));
        // A broker need not take more than 23 letters and digits as a client's id.
        return Mqtt5Client.builder()
                .identifier("pw" + HexFormat.of().toHexDigits(self.instance())
                        + Integer.toString(self.epoch(), Character.MAX_RADIX))
                .transportConfig()
                .serverHost(target.address.host())
                .serverPort(target.address.port())
                .socketConnectTimeout(timeout, TimeUnit.MILLISECONDS)
                .mqttConnectTimeout(timeout, TimeUnit.MILLISECONDS)
                .sslConfig(tls.map(files -> secured(files, timeout)).orElse(null))
                .applyTransportConfig()
                .executorConfig()
                .nettyExecutor(clientLoop.group())
                // Callbacks stay on the event loop, where all of a node's state lives.
                .applicationScheduler(Schedulers.from(Runnable::run))
                .applyExecutorConfig();
    }

    private static MqttClientSslConfig secured(Tls files, long timeoutMillis) {
        MqttClientSslConfigBuilder ssl =
                MqttClientSslConfig.builder().handshakeTimeout(timeoutMillis, TimeUnit.MILLISECONDS);
        return ssl.trustManagerFactory(files.trust().orElse(null))
                .keyManagerFactory(files.identity().orElse(null))
                .build();
    }

    private Mqtt5Connect request(NodeId self) {
        long keepAlive =
                settings.get(CoreSettings.LIVENESS_TIMEOUT).plusMillis(999).toSeconds();
        return Mqtt5Connect.builder()
                .cleanStart(true)
                .sessionExpiryInterval(0)
                .keepAlive((int) Math.max(1, Math.min(keepAlive, MAX_KEEP_ALIVE_SECONDS)))
                .simpleAuth(login())
                .willPublish(Roster.will(names, self))
                .restrictions()
                .maximumPacketSize(
                        Math.min(settings.get(CoreSettings.MAX_MESSAGE_SIZE) + PACKET_MARGIN, MAX_PACKET_SIZE))
                .sendTopicAliasMaximum(0)
                .applyRestrictions()
                .build();
    }

    private @Nullable Mqtt5SimpleAuth login() {
        byte[] secret = password.getBytes(StandardCharsets.UTF_8);
        if (target.user.isEmpty()) {
            return password.isEmpty()
                    ? null
                    : Mqtt5SimpleAuth.builder().password(secret).build();
        }
        return password.isEmpty()
                ? Mqtt5SimpleAuth.builder().username(target.user).build()
                : Mqtt5SimpleAuth.builder()
                        .username(target.user)
                        .password(secret)
                        .build();
    }

    @Override
    public void close() {
        clientLoop.close();
    }
}
