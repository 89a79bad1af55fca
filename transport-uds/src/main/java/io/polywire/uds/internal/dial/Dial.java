package io.polywire.uds.internal.dial;

import io.polywire.spi.Scheduler;
import io.polywire.spi.support.SocketDirectory;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps one client or publisher attached to the listener behind one file, for as long as that file is listed. */
final class Dial {
    private static final Duration FIRST_RETRY = Duration.ofMillis(10);
    private static final Duration LONGEST_RETRY = Duration.ofMillis(250);

    private final Dialer dialer;
    private final SocketDirectory.Entry entry;

    // Guarded by the dialer.
    private @Nullable DialedChannel channel;
    private Scheduler.@Nullable Timer retry;
    private Duration pause = FIRST_RETRY;
    private boolean closed;

    Dial(Dialer dialer, SocketDirectory.Entry entry) {
        this.dialer = dialer;
        this.entry = entry;
    }

    Audience<?> audience() {
        return dialer.audience;
    }

    /** Tries to attach now, unless a channel exists. It never blocks. */
    void attempt() {
        synchronized (dialer) {
            if (closed || channel != null) {
                return;
            }
            try {
                channel = dialer.dialers.attach(this, entry, dialer.local);
            } catch (ConnectException dead) {
                if (!entry.tag().isEmpty()) {
                    dialer.dialers.sweep();
                }
            } catch (IOException e) {
                if (!Files.notExists(entry.path())) {
                    audience().unreachable("cannot connect to " + entry.path() + ": " + e.getMessage());
                }
            }
            if (channel == null) {
                retryLater();
            }
        }
    }

    /** Hears that the channel is gone. */
    void ended(boolean wasAttached) {
        synchronized (dialer) {
            channel = null;
            if (wasAttached) {
                pause = FIRST_RETRY;
            }
            if (!closed && dialer.keeps(entry)) {
                retryLater();
            }
        }
    }

    private void retryLater() {
        retry = dialer.dialers.scheduler().after(pause, this::attempt);
        pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_RETRY));
    }

    /** Returns the channel, attached or not yet. The caller holds the dialer's lock. */
    @Nullable
    DialedChannel channel() {
        return channel;
    }

    /** The caller holds the dialer's lock. */
    void close() {
        closed = true;
        if (retry != null) {
            retry.cancel();
        }
        if (channel != null) {
            channel.connection.detach(channel);
        }
    }
}
