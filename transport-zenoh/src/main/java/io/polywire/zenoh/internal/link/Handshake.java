package io.polywire.zenoh.internal.link;

import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.Sizes;
import io.polywire.zenoh.internal.wire.TransportCodec;
import io.polywire.zenoh.internal.wire.TransportMessage;
import io.polywire.zenoh.internal.wire.TransportMessage.Close;
import io.polywire.zenoh.internal.wire.TransportMessage.Init;
import io.polywire.zenoh.internal.wire.TransportMessage.Open;
import io.polywire.zenoh.internal.wire.WireReader;
import io.polywire.zenoh.internal.wire.WireWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Opens a link, in two round trips: INIT tells who is there and settles the sizes, OPEN the leases. The caller decides
 * between the two whether it wants the link. Priorities, shared memory, compression and several links to one node are
 * not offered, so the other side does not use them.
 */
public final class Handshake {
    /** A batch below this would be mostly headers. */
    private static final int SMALLEST_BATCH = 64;

    private static final int COOKIE_BYTES = 8;

    private final Connection connection;
    private final Identity self;
    private final Duration lease;
    private final long deadline;

    /** Prepares a handshake that has to be done by a deadline on {@link System#nanoTime()}. */
    public Handshake(Connection connection, Identity self, Duration lease, long deadline) {
        this.connection = connection;
        this.self = self;
        this.lease = lease;
        this.deadline = deadline;
    }

    /** The first round trip, from the side that connected. Returns the answer. */
    public Init greet() throws IOException {
        connection.secure(deadline);
        send(new Init(false, self, Sizes.DEFAULT, ByteBuffer.allocate(0), true));
        Init answer = receiveInit(true);
        if (!answer.sizes().min(Sizes.DEFAULT).equals(answer.sizes())) {
            throw new MalformedException("the other side chose larger sizes than were offered");
        }
        return answer;
    }

    /** The second round trip, from the side that connected. */
    public Terms open(Init answer) throws IOException {
        int first = firstSequence(answer.sizes());
        send(new Open(false, lease.toMillis(), first, answer.cookie()));
        return terms(answer, answer.sizes(), first, receiveOpen(true));
    }

    /** Waits for the greeting of the side that connected. */
    public Init awaitGreeting() throws IOException {
        connection.secure(deadline);
        return receiveInit(false);
    }

    /**
     * Answers a greeting and completes the handshake. An unwanted link is refused only at the end, so that the other
     * side learns who this is and need not ask again.
     */
    public Terms answer(Init greeting, boolean wanted) throws IOException {
        Sizes sizes = greeting.sizes().min(Sizes.DEFAULT);
        byte[] cookie = new byte[COOKIE_BYTES];
        ThreadLocalRandom.current().nextBytes(cookie);
        send(new Init(true, self, sizes, ByteBuffer.wrap(cookie), greeting.marksFragments()));
        Open open = receiveOpen(false);
        if (!open.cookie().equals(ByteBuffer.wrap(cookie))) {
            send(new Close(Close.INVALID));
            throw new MalformedException("the cookie came back changed");
        }
        if (!wanted) {
            send(new Close(Close.MAX_LINKS));
            throw new IOException("refused: there is a link to that node already, or there are too many");
        }
        int first = firstSequence(sizes);
        send(new Open(true, lease.toMillis(), first, ByteBuffer.allocate(0)));
        return terms(greeting, sizes, first, open);
    }

    private Terms terms(Init init, Sizes sizes, int firstSequence, Open open) {
        return new Terms(
                init.sender(),
                sizes,
                init.marksFragments(),
                firstSequence,
                lease,
                Duration.ofMillis(open.leaseMillis()));
    }

    private static int firstSequence(Sizes sizes) {
        return ThreadLocalRandom.current().nextInt() & sizes.sequenceMask();
    }

    private Init receiveInit(boolean ack) throws IOException {
        if (!(receive() instanceof Init init) || init.ack() != ack) {
            throw new MalformedException("the other side does not start a Zenoh handshake");
        }
        if (init.sizes().batch() < SMALLEST_BATCH) {
            throw new MalformedException("a batch of " + init.sizes().batch() + " bytes is too small");
        }
        return init;
    }

    private Open receiveOpen(boolean ack) throws IOException {
        if (!(receive() instanceof Open open) || open.ack() != ack) {
            throw new MalformedException("the other side does not complete the Zenoh handshake");
        }
        return open;
    }

    private TransportMessage receive() throws IOException {
        WireReader batch;
        while ((batch = connection.nextBatch()) == null) {
            if (!connection.fill()) {
                connection.awaitUntil(SelectionKey.OP_READ, deadline);
            }
        }
        TransportMessage message = TransportCodec.read(batch);
        if (message instanceof Close close) {
            throw new IOException("the other side refused the link: " + close.describe());
        }
        return message;
    }

    private void send(TransportMessage message) throws IOException {
        var out = new WireWriter();
        TransportCodec.write(message, out);
        ByteBuffer body = out.view();
        ByteBuffer batch = Connection.allocate(Connection.LENGTH_PREFIX + body.remaining());
        batch.putChar((char) body.remaining()).put(body).flip();
        while (!connection.write(batch)) {
            connection.awaitUntil(SelectionKey.OP_WRITE, deadline);
        }
    }
}
