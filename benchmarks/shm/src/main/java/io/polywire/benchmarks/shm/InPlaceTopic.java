package io.polywire.benchmarks.shm;

import io.polywire.benchmarks.contenders.PolywireSetup;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import io.polywire.benchmarks.harness.StreamContender;
import io.polywire.shm.SharedPublisher;
import io.polywire.shm.SharedTopic;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * A {@link SharedTopic} whose publisher fills every byte of each message, as a camera's driver would.
 *
 * @param setup the settings
 * @param size the bytes in a message, at least 8
 */
record InPlaceTopic(PolywireSetup setup, int size) implements StreamContender {
    private static final SharedTopic TOPIC = SharedTopic.of("/benchmark/frames");

    @Override
    public void receive(Stage stage, Runnable arrived) throws IOException {
        TOPIC.createSubscriber(setup.open(stage, true), frame -> arrived.run());
    }

    @Override
    public List<Step> connect(Stage stage) throws IOException {
        SharedPublisher publisher = TOPIC.createPublisher(setup.open(stage, false));
        if (!publisher.awaitSubscribers(1, Duration.ofSeconds(60))) {
            throw new IOException("No subscriber of " + TOPIC + " appeared");
        }
        byte[] picture = new byte[size];
        return List.of(
                sequence -> publisher.publish(size, frame -> frame.put(picture).putLong(0, sequence)));
    }
}
