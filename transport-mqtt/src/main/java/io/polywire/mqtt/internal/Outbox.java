package io.polywire.mqtt.internal;

import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5Publish;
import io.reactivex.disposables.Disposable;
import io.reactivex.processors.UnicastProcessor;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;

/**
 * Publishes at QoS 0, in order, as one long stream. The client's one-off publish would block the event loop once 64 are
 * under way. Used on the event loop.
 */
final class Outbox {
    /** Windows bound all that Polywire itself sends to well below this; replies to other programs have no window. */
    private static final long MAX_BYTES = 256L << 20;

    private static final int OVERHEAD = 512;

    private record Pending(long weight, Runnable done) {}

    private final UnicastProcessor<Mqtt5Publish> stream = UnicastProcessor.create();
    private final ArrayDeque<Pending> pending = new ArrayDeque<>();
    private final Disposable subscription;
    private long bytes;
    private boolean closed;

    Outbox(Mqtt5Client client) {
        // A failure means that the connection has ended, which its listener reports.
        subscription = client.toRx().publish(stream).subscribe(result -> finishOne(), failure -> closed = true);
    }

    void publish(Mqtt5Publish message) {
        publish(message, () -> {});
    }

    /** Queues a message, and runs the callback when it has been written or dropped. */
    void publish(Mqtt5Publish message, Runnable done) {
        if (closed || bytes >= MAX_BYTES) {
            done.run();
            return;
        }
        long weight = (long) OVERHEAD
                + message.getPayload().map(ByteBuffer::remaining).orElse(0);
        bytes += weight;
        pending.add(new Pending(weight, done));
        stream.onNext(message);
    }

    private void finishOne() {
        Pending finished = pending.poll();
        if (finished != null) {
            bytes -= finished.weight();
            finished.done().run();
        }
    }

    void close() {
        closed = true;
        subscription.dispose();
        pending.clear();
    }
}
