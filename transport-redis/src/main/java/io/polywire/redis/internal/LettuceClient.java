package io.polywire.redis.internal;

import io.lettuce.core.ClientOptions;
import io.lettuce.core.MaintNotificationsConfig;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.SslOptions;
import io.lettuce.core.TimeoutOptions;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.codec.ByteArrayCodec;
import io.lettuce.core.codec.RedisCodec;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.metrics.CommandLatencyRecorder;
import io.lettuce.core.protocol.ProtocolVersion;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import io.lettuce.core.resource.ClientResources;
import io.lettuce.core.resource.DefaultEventLoopGroupProvider;
import io.lettuce.core.resource.EventLoopGroupProvider;
import io.lettuce.core.resource.Transports;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.resolver.DefaultAddressResolverGroup;
import io.netty.util.HashedWheelTimer;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.polywire.broker.access.BrokerUri.Address;
import io.polywire.broker.access.EventThreads;
import io.polywire.broker.access.Tls;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;

/** Lettuce on one event loop, set never to reconnect, queue or replay a command. Thread-safe. */
final class LettuceClient implements AutoCloseable {
    private static final RedisCodec<String, byte[]> CODEC = RedisCodec.of(StringCodec.UTF8, ByteArrayCodec.INSTANCE);
    private static final int MAX_UNANSWERED_COMMANDS = 65_536;

    private final EventThreads threads = new EventThreads(new DefaultThreadFactory("polywire-redis"));
    private final HashedWheelTimer timer = new HashedWheelTimer(threads);
    private final EventLoopGroup group;
    private final ClientResources resources;
    private final RedisClient client;
    private final Duration connectTimeout;
    private final boolean secure;

    LettuceClient(Duration connectTimeout, Optional<Tls> tls) {
        this.connectTimeout = connectTimeout;
        this.secure = tls.isPresent();
        EventLoopGroupProvider groups =
                new DefaultEventLoopGroupProvider(1, (io.lettuce.core.resource.ThreadFactoryProvider) name -> threads);
        group = groups.allocate(Transports.eventLoopGroupClass());
        resources = ClientResources.builder()
                .eventLoopGroupProvider(groups)
                .eventExecutorGroup(group)
                .timer(timer)
                .commandLatencyRecorder(CommandLatencyRecorder.disabled())
                // The system's resolver knows mDNS and the like; Netty's own does not.
                .addressResolverGroup(DefaultAddressResolverGroup.INSTANCE)
                .build();
        SslOptions.Builder ssl = SslOptions.builder().handshakeTimeout(connectTimeout);
        tls.flatMap(Tls::trust).ifPresent(ssl::trustManager);
        tls.flatMap(Tls::identity).ifPresent(ssl::keyManager);
        client = RedisClient.create(resources);
        client.setOptions(ClientOptions.builder()
                .autoReconnect(false)
                .disconnectedBehavior(ClientOptions.DisconnectedBehavior.REJECT_COMMANDS)
                .requestQueueSize(MAX_UNANSWERED_COMMANDS)
                .protocolVersion(ProtocolVersion.RESP2)
                .pingBeforeActivateConnection(false)
                .maintNotificationsConfig(MaintNotificationsConfig.disabled())
                .timeoutOptions(TimeoutOptions.create())
                .socketOptions(SocketOptions.builder()
                        // Nodes have heartbeats, and on a Unix socket the options for this cause warnings.
                        .keepAlive(SocketOptions.KeepAliveOptions.builder()
                                .disable()
                                .build())
                        .connectTimeout(Collections.min(List.of(connectTimeout, Duration.ofDays(1))))
                        .build())
                .sslOptions(ssl.build())
                .build());
    }

    EventLoop loop() {
        return group.next();
    }

    CompletionStage<StatefulRedisConnection<String, byte[]>> connect(Address address, Login login) {
        return client.connectAsync(CODEC, uri(address, login));
    }

    CompletionStage<StatefulRedisPubSubConnection<String, byte[]>> connectPubSub(Address address, Login login) {
        return client.connectPubSubAsync(CODEC, uri(address, login));
    }

    private RedisURI uri(Address address, Login login) {
        RedisURI.Builder uri = RedisTarget.isSocket(address)
                ? RedisURI.Builder.socket(address.host())
                : RedisURI.Builder.redis(address.host(), address.port()).withSsl(secure);
        if (!login.user().isEmpty()) {
            uri.withAuthentication(login.user(), login.password());
        } else if (!login.password().isEmpty()) {
            uri.withPassword(login.password());
        }
        return uri.withTimeout(connectTimeout).build();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Joining the threads waits for all of it.
    public void close() {
        timer.stop();
        resources.shutdown(0, 0, TimeUnit.SECONDS);
        group.shutdownGracefully(0, 1, TimeUnit.SECONDS);
        threads.join();
    }
}
