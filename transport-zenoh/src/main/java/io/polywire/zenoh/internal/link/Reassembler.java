package io.polywire.zenoh.internal.link;

import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.NetworkCodec;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.TransportMessage.Fragment;
import io.polywire.zenoh.internal.wire.WireReader;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Joins the fragments of one channel. Memory follows the bytes that have arrived, up to the limit. */
final class Reassembler {
    /** Enough of an oversized message to tell its kind and id. */
    private static final int HEAD = 16;

    private final Terms terms;
    private final int limit;

    private byte[] bytes = new byte[0];
    private long size;
    private boolean joining;
    private int expected;

    Reassembler(Terms terms, int limit) {
        this.terms = terms;
        this.limit = limit;
    }

    /** Takes a fragment, and returns the message if that completes it. */
    @Nullable
    NetworkMessage add(Fragment fragment) throws MalformedException {
        // A gap means that the sender gave a message up. Without marks, the next fragment is taken to start another.
        if (fragment.first() || !joining || fragment.sequence() != expected) {
            reset();
            joining = fragment.first() || !terms.marksFragments();
        }
        if (!joining || fragment.dropped()) {
            reset();
            return null;
        }
        expected = (fragment.sequence() + 1) & terms.sizes().sequenceMask();
        append(fragment.part());
        if (fragment.more()) {
            return null;
        }
        try {
            return size > limit
                    ? NetworkCodec.readOversized(new WireReader(bytes), size)
                    : NetworkCodec.read(new WireReader(bytes, 0, (int) size));
        } finally {
            reset();
        }
    }

    private void append(ByteBuffer part) {
        long grown = size + part.remaining();
        if (grown <= limit) {
            if (grown > bytes.length) {
                bytes = Arrays.copyOf(bytes, (int) Math.min(limit, 2 * grown));
            }
            part.get(bytes, (int) size, part.remaining());
        } else if (size <= limit) {
            bytes = Arrays.copyOf(bytes, HEAD);
        }
        size = grown;
    }

    private void reset() {
        bytes = new byte[0];
        size = 0;
        joining = false;
    }
}
