package io.polywire.broker;

import io.polywire.Peer;
import io.polywire.spi.Caller;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The plain channels that this node listens to, each once, and the interfaces behind them. */
final class PlainChannels {
    private static final Caller FOREIGN = new Caller(new Peer("", "", ""), Integer.MAX_VALUE, true);

    private record Subscription(CompletionStage<?> made, List<LocalEnd> ends) {}

    private final Connection connection;
    private final Loop loop;
    private final Map<PlainChannel, Subscription> subscriptions = new HashMap<>();
    private int turn;

    PlainChannels(Connection connection, Loop loop) {
        this.connection = connection;
        this.loop = loop;
    }

    /** Completes when the broker forwards the interface's plain channel, if it has one. */
    CompletionStage<?> add(LocalEnd end) {
        PlainChannel channel = end.plainChannel().orElse(null);
        if (channel == null) {
            return CompletableFuture.completedStage(true);
        }
        Subscription subscription = subscriptions.computeIfAbsent(
                channel, key -> new Subscription(connection.listen(key), new ArrayList<>(1)));
        subscription.ends().add(end);
        return subscription.made();
    }

    void remove(LocalEnd end) {
        end.plainChannel().ifPresent(channel -> {
            List<LocalEnd> ends = behind(channel);
            if (ends.contains(end) && ends.remove(end) && ends.isEmpty()) {
                subscriptions.remove(channel);
                connection.unlisten(channel);
            }
        });
    }

    private List<LocalEnd> behind(PlainChannel channel) {
        Subscription subscription = subscriptions.get(channel);
        return subscription == null ? List.of() : subscription.ends();
    }

    void onMessage(String topic, @Nullable Origin origin, Payload payload) {
        List<LocalEnd> ends = behind(new PlainChannel(PlainChannel.Kind.TOPIC, topic));
        for (int i = 0; i < ends.size(); i++) {
            // Each receiver owns its array, so the original goes last.
            ((SubscriberEnd) ends.get(i)).onPlainMessage(origin, i == ends.size() - 1 ? payload : payload.copy());
        }
    }

    void onCall(String service, Request request, ReplySink replies) {
        List<LocalEnd> ends = behind(new PlainChannel(PlainChannel.Kind.SERVICE, service));
        if (ends.isEmpty()) {
            replies.accept(Reply.notDelivered("the server has closed"));
        } else {
            ServerEnd server = (ServerEnd) ends.get(Math.floorMod(turn++, ends.size()));
            server.handler.open(request, FOREIGN, reply -> loop.post(() -> replies.accept(reply)));
        }
    }
}
