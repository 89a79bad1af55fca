package io.polywire.redis.internal;

import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.async.RedisAsyncCommands;
import io.lettuce.core.pubsub.api.async.RedisPubSubAsyncCommands;
import io.netty.channel.EventLoop;
import io.polywire.broker.Connection;
import io.polywire.broker.access.BrokerUri.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The inboxes in a cluster. From Redis 7 on each is a shard channel, so that a packet passes through one shard only.
 * Before, the member that this node is connected to, its home, copies every packet to all members.
 */
final class Cluster implements Inboxes {
    private static final long REFRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(450);
    private static final long MEMBER_PATIENCE_MILLIS = 1_000;

    /** Opens a connection to a member. */
    interface Connector {
        CompletionStage<StatefulRedisConnection<String, byte[]>> connect(Address member);
    }

    private final Server home;
    private final boolean sharded;
    private final Sockets sockets;
    private final Connector connector;
    private final EventLoop loop;
    private final Map<Address, CompletableFuture<StatefulRedisConnection<String, byte[]>>> members = new HashMap<>();
    private Topology topology;
    private long refreshedAt = System.nanoTime();

    Cluster(Server home, Topology topology, Sockets sockets, Connector connector, EventLoop loop) {
        this.home = home;
        this.sharded = home.hello().hasShardChannels();
        this.topology = topology;
        this.sockets = sockets;
        this.connector = connector;
        this.loop = loop;
        members.put(home.address(), CompletableFuture.completedFuture(home.connection()));
    }

    /** Waits briefly for the other members too, since a packet for one that is not connected is dropped. */
    @Override
    public CompletionStage<?> subscribe(RedisPubSubAsyncCommands<String, byte[]> subscriber, String inbox) {
        return CompletableFuture.runAsync(() -> follow(topology), loop)
                .thenComposeAsync(done -> flush(), loop)
                .thenCompose(done -> sharded ? subscriber.ssubscribe(inbox) : subscriber.subscribe(inbox));
    }

    private void follow(Topology latest) {
        topology = latest;
        members.entrySet().removeIf(member -> {
            CompletableFuture<StatefulRedisConnection<String, byte[]>> connection = member.getValue();
            boolean useless =
                    !latest.members().contains(member.getKey()) || (connection.isDone() && ready(connection) == null);
            if (useless) {
                connection.minimalCompletionStage().thenAccept(sockets::close);
            }
            return useless;
        });
        for (Address member : latest.members()) {
            members.computeIfAbsent(
                    member, address -> connector.connect(address).toCompletableFuture());
        }
    }

    private static @Nullable StatefulRedisConnection<String, byte[]> ready(
            @Nullable CompletableFuture<StatefulRedisConnection<String, byte[]>> member) {
        return member != null
                        && member.isDone()
                        && !member.isCompletedExceptionally()
                        && member.join().isOpen()
                ? member.join()
                : null;
    }

    private CompletionStage<?> refresh() {
        refreshedAt = System.nanoTime();
        return Topology.ask(home).thenAcceptAsync(this::follow, loop);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A packet may be lost.
    public void send(String inbox, byte[] packet, Connection.Bounce bounce) {
        if (!sharded) {
            home.connection().async().publish(inbox, packet);
            return;
        }
        if (System.nanoTime() - refreshedAt > REFRESH_NANOS) {
            refresh();
        }
        StatefulRedisConnection<String, byte[]> owner =
                ready(topology.ownerOf(inbox).map(members::get).orElse(null));
        if (owner != null) {
            // While a shard changes its primary, a subscriber may sit on a member whose receivers are not counted.
            owner.async().spublish(inbox, packet).thenAccept(receivers -> {
                if (receivers == 0) {
                    bounce.noReceiver(false);
                }
            });
        }
    }

    @Override
    public CompletionStage<List<String>> list(String pattern) {
        CompletionStage<?> current =
                System.nanoTime() - refreshedAt > REFRESH_NANOS ? refresh() : CompletableFuture.completedStage(true);
        return current.thenComposeAsync(
                done -> gather(
                        member -> sharded ? member.pubsubShardChannels(pattern) : member.pubsubChannels(pattern)),
                loop);
    }

    @Override
    public CompletionStage<?> flush() {
        return gather(member -> member.pubsubNumpat().thenApply(count -> List.of()));
    }

    /** Asks all members, and leaves out those that fail or are slow. */
    private CompletionStage<List<String>> gather(
            Function<RedisAsyncCommands<String, byte[]>, CompletionStage<List<String>>> question) {
        List<String> answers = new ArrayList<>();
        CompletableFuture<List<String>> gathered = new CompletableFuture<>();
        Runnable finish = () -> gathered.complete(List.copyOf(answers));
        Future<?> patience = loop.schedule(finish, MEMBER_PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
        CompletableFuture<?>[] asked = members.values().stream()
                .map(member -> member.thenCompose(connection -> question.apply(connection.async()))
                        .thenAcceptAsync(answers::addAll, loop))
                .toArray(CompletableFuture<?>[]::new);
        CompletableFuture.allOf(asked)
                .minimalCompletionStage()
                .whenCompleteAsync(
                        (done, failure) -> {
                            patience.cancel(false);
                            finish.run();
                        },
                        loop);
        return gathered;
    }
}
