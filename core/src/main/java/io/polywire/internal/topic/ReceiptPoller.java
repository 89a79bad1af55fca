package io.polywire.internal.topic;

import io.polywire.spi.Settings;
import io.polywire.spi.TopicLink;
import io.polywire.spi.support.Spinner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Has a busy publisher fetch its own receipts, which costs less than to wake a reader and be woken by it. */
final class ReceiptPoller {
    private final BooleanSupplier isNearlyFull;
    private final AtomicBoolean spinning = new AtomicBoolean();

    /** Owned by the thread that has set {@link #spinning}. */
    private final Spinner spinner;

    ReceiptPoller(Settings settings, BooleanSupplier isNearlyFull) {
        this.spinner = new Spinner(settings);
        this.isNearlyFull = isNearlyFull;
    }

    /** Takes the receipts that have come, and spins for more if the publisher would otherwise have to sleep. */
    void poll(List<TopicLink> owing) {
        if (findsRoom(owing) || spinning.getAndSet(true)) {
            return;
        }
        try {
            spinner.spin(() -> findsRoom(owing));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            spinning.set(false);
        }
    }

    private boolean findsRoom(List<TopicLink> owing) {
        owing.forEach(TopicLink::poll);
        return !isNearlyFull.getAsBoolean();
    }
}
