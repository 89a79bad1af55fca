package io.polywire.redis.internal;

import io.lettuce.core.api.async.RedisAsyncCommands;
import io.lettuce.core.pubsub.RedisPubSubAdapter;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import io.polywire.broker.ChannelNames;
import io.polywire.broker.Connection;
import io.polywire.broker.NodeId;
import io.polywire.broker.Origin;
import io.polywire.broker.PlainChannel;
import io.polywire.spi.Payload;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;

/** One node's connections to Redis: one that subscribes, and one for commands. It stores no key. */
final class RedisConnection implements Connection {
    static final String INBOX = "node";

    private final NodeId self;
    private final RedisBroker broker;
    private final ChannelNames names;
    private final Sockets sockets;
    private final RedisAsyncCommands<String, byte[]> commands;
    private final StatefulRedisPubSubConnection<String, byte[]> subscriber;
    private final Inboxes inboxes;
    private final String inbox;
    /** The topics' names by their channels. Owned by the event loop. */
    private final Map<String, String> topics = new HashMap<>();

    RedisConnection(
            NodeId self,
            RedisBroker broker,
            Sockets sockets,
            Server home,
            StatefulRedisPubSubConnection<String, byte[]> subscriber,
            Inboxes inboxes) {
        this.self = self;
        this.broker = broker;
        this.names = broker.names;
        this.sockets = sockets;
        this.commands = home.connection().async();
        this.subscriber = subscriber;
        this.inboxes = inboxes;
        this.inbox = names.ofNode(INBOX, self);
        String reason = "the connection to " + broker.description() + " has closed";
        sockets.dependOn(home.connection(), reason);
        sockets.dependOn(subscriber, reason);
    }

    @Override
    public NodeId self() {
        return self;
    }

    @Override
    public void open(Listener listener, long deadline) {
        subscriber.addListener(new Receiver(listener));
        broker.diagnosis.await(subscriber.async().subscribe(names.all()), deadline);
        broker.diagnosis.await(inboxes.subscribe(subscriber.async(), inbox), deadline);
        // A user that may subscribe but not publish learns it here, and not from silence.
        broker.diagnosis.await(commands.publish(names.ofNode("probe", self), new byte[0]), deadline);
    }

    @Override
    public CompletionStage<String> ended() {
        return sockets.ended();
    }

    @Override
    public void send(NodeId to, byte[] packet, Bounce bounce) {
        inboxes.send(names.ofNode(INBOX, to), packet, bounce);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A packet may be lost.
    public void sendToAll(byte[] packet) {
        commands.publish(names.all(), packet);
    }

    @Override
    public CompletionStage<Set<NodeId>> roster() {
        return broker.diagnosis
                .explained(inboxes.list(names.ofNode(INBOX, "*")))
                .thenApply(channels -> channels.stream()
                        .flatMap(channel -> names.nodeOf(INBOX, channel).stream())
                        .collect(Collectors.toSet()));
    }

    @Override
    public CompletionStage<?> listen(PlainChannel channel) {
        if (channel.kind() != PlainChannel.Kind.TOPIC) {
            return CompletableFuture.completedStage(true);
        }
        String name = names.ofInterface("topic", channel.name());
        topics.put(name, channel.name());
        return broker.diagnosis.explained(subscriber.async().subscribe(name));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // What still arrives is ignored.
    public void unlisten(PlainChannel channel) {
        String name = names.ofInterface("topic", channel.name());
        if (channel.kind() == PlainChannel.Kind.TOPIC && topics.remove(name) != null) {
            subscriber.async().unsubscribe(name);
        }
    }

    /** Polywire's subscribers never take this copy: a flood that no window bounds would have Redis cut them off. */
    @Override
    public boolean broadcast(String topic, Origin origin, Payload payload, Runnable done) {
        commands.publish(names.ofInterface("mirror", topic), payload.bytes())
                .whenCompleteAsync((receivers, failure) -> done.run(), broker.loop());
        return false;
    }

    @Override
    public void abort() {
        sockets.closeAll();
    }

    @Override
    public void close(long deadline) {
        try {
            broker.diagnosis.await(
                    CompletableFuture.supplyAsync(inboxes::flush, broker.loop()).thenCompose(flushed -> flushed),
                    deadline);
        } finally {
            abort();
        }
    }

    private final class Receiver extends RedisPubSubAdapter<String, byte[]> {
        private final Listener listener;

        Receiver(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void message(String channel, byte[] message) {
            String topic = topics.get(channel);
            if (topic != null) {
                listener.onPlainMessage(topic, null, new Payload("", message));
            } else if (channel.equals(inbox) || channel.equals(names.all())) {
                listener.onPacket(message);
            }
        }

        @Override
        public void smessage(String channel, byte[] message) {
            listener.onPacket(message);
        }

        @Override
        public void sunsubscribed(String channel, long count) {
            sockets.end("this process's inbox has moved to another member of " + broker.description());
        }
    }
}
