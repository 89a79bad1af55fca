package io.polywire.mqtt.internal;

import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5PublishBuilder;
import io.polywire.broker.ChannelNames;
import io.polywire.broker.NodeId;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;

/** Who is connected: each node keeps a retained message, which its last will erases. Used on the event loop. */
final class Roster {
    static final String KIND = "presence";
    /** A broker that crashes sends no wills, so the message also expires unless it is renewed. */
    static final long EXPIRY_SECONDS = 30;

    private static final int MAX_NODES = 65_536;

    private final ChannelNames names;
    private final NodeId self;
    /** When each node's message expires, on {@link System#nanoTime()}. */
    private final Map<NodeId, Long> expiries = new HashMap<>();

    private final CompletableFuture<Boolean> replayed = new CompletableFuture<>();
    private final CompletableFuture<Boolean> current = new CompletableFuture<>();

    Roster(ChannelNames names, NodeId self) {
        this.names = names;
        this.self = self;
    }

    static Mqtt5Publish will(ChannelNames names, NodeId node) {
        return Mqtt5Publish.builder()
                .topic(names.ofNode(KIND, node))
                .retain(true)
                .build();
    }

    /** Returns this node's own entry. Any thread may call this. */
    Mqtt5PublishBuilder.Complete entry() {
        return Mqtt5Publish.builder()
                .topic(names.ofNode(KIND, self))
                .retain(true)
                .messageExpiryInterval(EXPIRY_SECONDS)
                .payload(new byte[] {'1'});
    }

    /** Completes when this node's entry has come back among the retained ones. */
    CompletionStage<?> replayed() {
        return replayed;
    }

    /** Completes when its entry has come a second time, and so behind all the retained ones. */
    CompletionStage<?> current() {
        return current;
    }

    /** Takes a node's entry or will, and returns whether the node has left. */
    boolean update(NodeId node, Mqtt5Publish message) {
        if (!message.getPayload().map(ByteBuffer::hasRemaining).orElse(false)) {
            expiries.remove(node);
            return true;
        }
        if (expiries.size() < MAX_NODES) {
            long seconds = Math.min(message.getMessageExpiryInterval().orElse(EXPIRY_SECONDS), EXPIRY_SECONDS);
            expiries.put(node, System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds));
        }
        if (node.equals(self) && !replayed.complete(true)) {
            current.complete(true);
        }
        return false;
    }

    Set<NodeId> nodes() {
        long now = System.nanoTime();
        expiries.values().removeIf(expiry -> expiry - now < 0);
        return Set.copyOf(expiries.keySet());
    }
}
