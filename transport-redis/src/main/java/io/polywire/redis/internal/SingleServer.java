package io.polywire.redis.internal;

import io.lettuce.core.api.async.RedisAsyncCommands;
import io.lettuce.core.pubsub.api.async.RedisPubSubAsyncCommands;
import io.polywire.broker.Connection;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** The inboxes on one server. */
final class SingleServer implements Inboxes {
    private final RedisAsyncCommands<String, byte[]> commands;
    /** Behind a proxy, the count that PUBLISH returns may leave out some receivers. */
    private final boolean countsAll;

    SingleServer(Server server) {
        this.commands = server.connection().async();
        this.countsAll = server.hello().mode().equals("standalone");
    }

    @Override
    public CompletionStage<?> subscribe(RedisPubSubAsyncCommands<String, byte[]> subscriber, String inbox) {
        return subscriber.subscribe(inbox);
    }

    @Override
    public void send(String inbox, byte[] packet, Connection.Bounce bounce) {
        commands.publish(inbox, packet).thenAccept(receivers -> {
            if (receivers == 0 && countsAll) {
                bounce.noReceiver(true);
            }
        });
    }

    @Override
    public CompletionStage<List<String>> list(String pattern) {
        return commands.pubsubChannels(pattern);
    }

    @Override
    public CompletionStage<?> flush() {
        return commands.pubsubNumpat();
    }
}
