package io.polywire.uds.internal.dial;

import io.polywire.spi.Endpoint;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One try of a local client or publisher to attach to one listener, and the link that comes of it. */
final class DialedChannel {
    final DialedConnection connection;
    final int id;
    private final Dial dial;
    private final CountDownLatch answered = new CountDownLatch(1);
    private final AtomicBoolean settled = new AtomicBoolean();

    // Owned by the thread that has the connection's reading.
    private Audience.@Nullable Contact contact;

    DialedChannel(DialedConnection connection, int id, Dial dial) {
        this.connection = connection;
        this.id = id;
        this.dial = dial;
    }

    void attached(Endpoint peer) {
        if (contact == null) {
            contact = dial.audience().meet(connection, id, peer);
        }
        settle();
    }

    void control(byte[] data) {
        if (contact != null) {
            contact.control(data);
        }
    }

    /** Ends the channel from the peer's side: with a reason if it was lost, and with none if it left or refused. */
    void end(@Nullable String reason) {
        if (contact != null) {
            contact.end(reason);
        } else if (reason != null) {
            dial.audience().unreachable(connection + " failed: " + reason);
        }
        dial.ended(contact != null);
        settle();
    }

    void settle() {
        if (settled.compareAndSet(false, true)) {
            connection.countAnswer(-1);
            answered.countDown();
        }
    }

    void awaitAnswer() {
        try {
            answered.await(connection.patientUntil() - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
