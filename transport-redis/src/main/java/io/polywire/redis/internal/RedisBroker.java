package io.polywire.redis.internal;

import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.broker.Broker;
import io.polywire.broker.ChannelNames;
import io.polywire.broker.Connection;
import io.polywire.broker.NodeId;
import io.polywire.broker.access.BrokerUri.Address;
import io.polywire.broker.access.Diagnosis;
import io.polywire.spi.Capability;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Settings;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the server to connect to. Thread-safe. */
public final class RedisBroker implements Broker {
    /** How many ids are tried for one whose inbox falls to a live shard. */
    private static final int MAX_IDS = 32;

    final ChannelNames names;
    final Diagnosis diagnosis;

    private final RedisTarget target;
    private final Login login;
    private final boolean mirrors;
    private final LettuceClient client;
    private final Candidates servers;
    private final @Nullable Sentinels sentinels;

    /** Checks the settings, and connects to nothing yet. */
    public RedisBroker(Settings settings) {
        target = settings.get(RedisKeys.URI);
        // Beside redis.password, a lone word before the @ can only be the user.
        String user = target.login.user().isEmpty() ? target.login.password() : target.login.user();
        login = settings.find(RedisKeys.PASSWORD)
                .map(password -> new Login(user, password))
                .orElse(target.login);
        mirrors = settings.get(RedisKeys.MIRROR_TOPICS);
        names = new ChannelNames(settings.get(RedisKeys.PREFIX), ':');
        String setting = settings.find(RedisKeys.PASSWORD).isPresent() ? "redis.password" : "redis.uri";
        diagnosis = new Diagnosis(
                "redis", description(), failure -> Refusals.explain(failure, description(), login, setting));
        servers = new Candidates(target.addresses);
        client = new LettuceClient(
                settings.get(CoreSettings.CONNECT_TIMEOUT), RedisKeys.TLS.load(settings, target.secure));
        Login sentinelLogin = new Login(
                settings.get(RedisKeys.SENTINEL_USER),
                settings.find(RedisKeys.SENTINEL_PASSWORD).orElse(""));
        sentinels = target.masterName.isEmpty() ? null : new Sentinels(client, target, sentinelLogin);
    }

    @Override
    public String description() {
        return target.toString();
    }

    @Override
    public Set<Capability> capabilities() {
        return mirrors
                ? Set.of(Capability.CROSS_PROCESS, Capability.FOREIGN_PEERS, Capability.BROADCAST)
                : Set.of(Capability.CROSS_PROCESS, Capability.FOREIGN_PEERS);
    }

    @Override
    public Executor loop() {
        return client.loop();
    }

    @Override
    public Connection connect(Supplier<NodeId> ids, long deadline) {
        Sockets sockets = new Sockets();
        try {
            Candidates.Attempt<Server> reach = (address, limit) -> reach(sockets, address, limit);
            Server server = sentinels != null
                    ? sentinels.withPrimary(sockets, deadline, reach)
                    : servers.first(deadline, reach);
            // Should this server stop answering, the next attempt starts with another.
            servers.moveBack(server.address());
            return server.hello().isCluster()
                    ? joinCluster(sockets, server, ids, deadline)
                    : new RedisConnection(
                            ids.get(),
                            this,
                            sockets,
                            server,
                            subscriberAt(sockets, server, deadline),
                            new SingleServer(server));
        } catch (RuntimeException e) {
            sockets.closeAll();
            throw e;
        }
    }

    private Server reach(Sockets sockets, Address address, long deadline) {
        StatefulRedisConnection<String, byte[]> connection =
                diagnosis.await(sockets.adopt(client.connect(address, login)), deadline);
        try {
            return new Server(address, connection, greet(connection, address, deadline));
        } catch (InterfaceException e) {
            sockets.close(connection);
            throw e;
        }
    }

    private Hello greet(StatefulRedisConnection<String, byte[]> connection, Address address, long deadline) {
        Hello hello = diagnosis.await(Hello.ask(connection), deadline);
        if (hello.isSentinel()) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    address + " is a Sentinel; write redis.uri as redis-sentinel://" + address + "#name");
        }
        if (hello.isReplica() && !hello.isCluster()) {
            throw new InterfaceException(
                    ErrorCode.UNAVAILABLE, "Redis at " + address + " is a replica; redis.uri must lead to the primary");
        }
        return hello;
    }

    /** One address may stand for several servers, and a primary does not count the subscribers of its replicas. */
    private StatefulRedisPubSubConnection<String, byte[]> subscriberAt(Sockets sockets, Server server, long deadline) {
        StatefulRedisPubSubConnection<String, byte[]> subscriber =
                diagnosis.await(sockets.adopt(client.connectPubSub(server.address(), login)), deadline);
        greet(subscriber, server.address(), deadline);
        return subscriber;
    }

    private Connection joinCluster(Sockets sockets, Server seed, Supplier<NodeId> ids, long deadline) {
        Topology topology = diagnosis.await(Topology.ask(seed), deadline);
        servers.learn(topology.members());
        Set<Address> failed = new HashSet<>();
        for (int tries = 0; tries < MAX_IDS; tries++) {
            NodeId self = ids.get();
            Address owner = seed.hello().hasShardChannels()
                    ? topology.ownerOf(names.ofNode(RedisConnection.INBOX, self))
                            .orElse(null)
                    : seed.address();
            if (owner != null && !failed.contains(owner)) {
                try {
                    long now = System.nanoTime();
                    Server home =
                            owner.equals(seed.address()) ? seed : reach(sockets, owner, now + (deadline - now) / 3);
                    return settle(sockets, self, seed, home, topology, deadline);
                } catch (InterfaceException e) {
                    if (e.code() != ErrorCode.UNAVAILABLE) {
                        throw e;
                    }
                    failed.add(owner);
                }
            }
        }
        throw diagnosis.unreachable("no member that serves slots answers; tried " + failed);
    }

    private Connection settle(
            Sockets sockets, NodeId self, Server seed, Server home, Topology topology, long deadline) {
        StatefulRedisPubSubConnection<String, byte[]> subscriber = subscriberAt(sockets, home, deadline);
        if (!home.equals(seed)) {
            sockets.close(seed.connection());
        }
        Cluster cluster = new Cluster(
                home, topology, sockets, member -> sockets.adopt(client.connect(member, login)), client.loop());
        return new RedisConnection(self, this, sockets, home, subscriber, cluster);
    }

    @Override
    public void close() {
        client.close();
    }
}
