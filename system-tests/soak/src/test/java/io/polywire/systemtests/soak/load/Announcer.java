package io.polywire.systemtests.soak.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.systemtests.soak.check.Entry;
import io.polywire.systemtests.soak.check.Journal;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.SplittableRandom;

/** Publishes numbered messages on one lane of its own seat. */
final class Announcer implements Driver {
    private static final int LONGEST_BURST = 12;
    private static final int LONGEST_REST_MILLIS = 400;

    private final Journal journal;
    private final Lane lane;
    private final SplittableRandom random;
    private final Publisher<Parcel> publisher;
    private long published;

    Announcer(InterfaceFactory factory, Journal journal, Lane lane, SplittableRandom random) {
        this.journal = journal;
        this.lane = lane;
        this.random = random;
        this.publisher = factory.createPublisher(lane.topic(), lane.options());
    }

    @Override
    public Duration step() {
        for (int left = random.nextInt(LONGEST_BURST); left >= 0; left--) {
            publish();
        }
        return Duration.ofMillis(random.nextInt(LONGEST_REST_MILLIS));
    }

    @Override
    public void proveRecovery() {
        assertThat(publisher.awaitSubscribers(Lane.SEATS - 1, Wait.PATIENCE))
                .as("the subscribers of %s", lane)
                .isTrue();
        publish();
        publisher.close();
    }

    private void publish() {
        publisher.publish(Parcel.of(journal.process(), ++published));
        journal.note(Entry.Kind.PUBLISHED, lane.name(), "", published);
    }
}
