package io.polywire.benchmarks.brokers;

import io.lettuce.core.RedisClient;
import io.lettuce.core.api.async.RedisAsyncCommands;
import io.lettuce.core.codec.ByteArrayCodec;
import io.lettuce.core.pubsub.RedisPubSubAdapter;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import io.polywire.benchmarks.harness.CallContender;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** A request channel and a reply channel on Lettuce's defaults. The server echoes on the event loop. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed publish shows as a missing reply.
final class BareLettuce implements CallContender {
    private static final byte[] REQUESTS = "bare:requests".getBytes(StandardCharsets.UTF_8);
    private static final byte[] REPLIES = "bare:replies".getBytes(StandardCharsets.UTF_8);

    @Override
    public void serve(Stage stage) {
        RedisClient client = stage.closeLater(RedisClient.create(stage.shared(Main.URI)));
        RedisAsyncCommands<byte[], byte[]> commands =
                client.connect(ByteArrayCodec.INSTANCE).async();
        subscribe(client, REQUESTS, request -> commands.publish(REPLIES, request));
    }

    @Override
    public Step connect(Stage stage) {
        RedisClient client = stage.closeLater(RedisClient.create(stage.shared(Main.URI)));
        RedisAsyncCommands<byte[], byte[]> commands =
                client.connect(ByteArrayCodec.INSTANCE).async();
        Replies replies = new Replies();
        subscribe(client, REPLIES, replies::add);
        return sequence -> {
            commands.publish(REQUESTS, Replies.request(sequence));
            replies.expect(sequence);
        };
    }

    private static void subscribe(RedisClient client, byte[] channel, Consumer<byte[]> listener) {
        StatefulRedisPubSubConnection<byte[], byte[]> connection = client.connectPubSub(ByteArrayCodec.INSTANCE);
        connection.addListener(new RedisPubSubAdapter<>() {
            @Override
            public void message(byte[] from, byte[] message) {
                listener.accept(message);
            }
        });
        connection.sync().subscribe(channel);
    }
}
