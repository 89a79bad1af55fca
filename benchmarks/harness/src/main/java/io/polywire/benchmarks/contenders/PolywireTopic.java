package io.polywire.benchmarks.contenders;

import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Topic;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import io.polywire.benchmarks.harness.StreamContender;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A reliable topic of {@code byte[]} through Polywire's public API, with one subscriber.
 *
 * @param setup the settings
 * @param size the bytes in a message, at least 8
 * @param publishers how many publishers the client process has, each on a thread of its own
 */
public record PolywireTopic(PolywireSetup setup, int size, int publishers) implements StreamContender {
    private static final Topic<byte[]> TOPIC = Topic.of("/benchmark/stream", byte[].class);

    @Override
    public void receive(Stage stage, Runnable arrived) throws IOException {
        setup.open(stage, true).createSubscriber(TOPIC, message -> arrived.run());
    }

    @Override
    public List<Step> connect(Stage stage) throws IOException {
        InterfaceFactory factory = setup.open(stage, false);
        List<Step> senders = new ArrayList<>();
        for (int i = 0; i < publishers; i++) {
            Publisher<byte[]> publisher = factory.createPublisher(TOPIC);
            if (!publisher.awaitSubscribers(1, Duration.ofSeconds(60))) {
                throw new IOException("No subscriber of " + TOPIC.name() + " appeared");
            }
            ByteBuffer message = ByteBuffer.allocate(size);
            senders.add(
                    sequence -> publisher.publish(message.putLong(0, sequence).array()));
        }
        return senders;
    }
}
