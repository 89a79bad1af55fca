package io.polywire.redis.internal;

import io.lettuce.core.pubsub.api.async.RedisPubSubAsyncCommands;
import io.polywire.broker.Connection;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** How the nodes' inboxes are reached, which differs between one server and a cluster. Used on the event loop. */
interface Inboxes {
    /** Subscribes to this node's own inbox. Called on any thread. */
    CompletionStage<?> subscribe(RedisPubSubAsyncCommands<String, byte[]> subscriber, String inbox);

    void send(String inbox, byte[] packet, Connection.Bounce bounce);

    /** Lists the inboxes that match a pattern and have a subscriber. */
    CompletionStage<List<String>> list(String pattern);

    /** Completes when the servers have taken all that was sent. */
    CompletionStage<?> flush();
}
