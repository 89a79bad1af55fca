package io.polywire.zenoh.internal.link;

import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkCodec;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.TransportCodec;
import io.polywire.zenoh.internal.wire.TransportMessage;
import io.polywire.zenoh.internal.wire.WireReader;
import java.io.EOFException;
import java.io.IOException;

/**
 * Takes the network messages out of incoming batches. Not thread-safe.
 *
 * <p>The sequence numbers of frames are not checked. A stream keeps their order, and zenoh-pico counts all its peers'
 * frames together and starts at another number than it announces.
 */
final class Unbatcher {
    private final Reassembler reliable;
    private final Reassembler bestEffort;

    Unbatcher(Terms terms, Limits limits) {
        reliable = new Reassembler(terms, limits.maxMessage());
        bestEffort = new Reassembler(terms, limits.maxMessage());
    }

    /**
     * Hands over the messages of a batch.
     *
     * @throws EOFException if the batch closes the link
     */
    void read(WireReader batch, Pipe.Receiver receiver) throws IOException {
        while (batch.remaining() > 0) {
            TransportMessage message = TransportCodec.read(batch);
            if (message instanceof TransportMessage.Frame) {
                while (batch.remaining() > 0 && NetworkCodec.startsMessage(batch.peek())) {
                    receiver.receive(NetworkCodec.read(batch));
                }
            } else if (message instanceof TransportMessage.Fragment fragment) {
                NetworkMessage whole = (fragment.reliable() ? reliable : bestEffort).add(fragment);
                if (whole != null) {
                    receiver.receive(whole);
                }
            } else if (message instanceof TransportMessage.Close close) {
                throw new EOFException("the other side closed the link (" + close.describe() + ")");
            } else if (message instanceof TransportMessage.Init || message instanceof TransportMessage.Open) {
                throw new MalformedException("a handshake on a link that is open");
            }
        }
    }
}
