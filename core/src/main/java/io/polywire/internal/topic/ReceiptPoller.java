package io.polywire.internal.topic;

import io.polywire.spi.CoreSettings;
import io.polywire.spi.Settings;
import io.polywire.spi.TopicLink;
import io.polywire.spi.support.Spinner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;

/** Has a busy publisher fetch its own receipts, which costs less than to wake a reader and be woken by it. */
final class ReceiptPoller {
    private final Supplier<List<TopicLink>> nearlyFull;
    private final long spinNanos;
    private final Spinner spinner;

    /** The supplier names the links without whose next receipt the publisher will soon have to sleep. */
    ReceiptPoller(Settings settings, Supplier<List<TopicLink>> nearlyFull) {
        this.spinner = new Spinner(settings);
        this.spinNanos = settings.get(CoreSettings.SPIN).toNanos();
        this.nearlyFull = nearlyFull;
    }

    /** Takes the receipts that have come, and spins for more if the publisher would otherwise have to sleep. */
    void poll(List<TopicLink> owing) {
        owing.forEach(TopicLink::poll);
        if (nearlyFull.get().isEmpty()) {
            return;
        }
        try {
            // It does not back off: a miss costs one spin in hundreds of messages, and mostly means just one pause.
            spinner.spinFor(spinNanos, this::findsRoom);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** It asks each time, since a link that another thread has filled meanwhile must be left to its reader. */
    private boolean findsRoom() {
        List<TopicLink> links = nearlyFull.get();
        links.forEach(TopicLink::poll);
        return links.isEmpty();
    }
}
