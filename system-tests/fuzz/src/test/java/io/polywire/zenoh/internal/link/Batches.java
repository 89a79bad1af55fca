package io.polywire.zenoh.internal.link;

import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.Sizes;
import io.polywire.zenoh.internal.wire.WireReader;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Opens a link's reading of batches to the target of the session. */
public final class Batches {
    /** With what is allowed for headers, this makes 200 bytes the most, so that short inputs can be oversized. */
    private static final Limits LIMITS = new Limits(200 - new Limits(0).maxMessage());

    private Batches() {}

    public static void read(Identity remote, boolean marksFragments, List<byte[]> batches, Pipe.Receiver receiver)
            throws IOException {
        Duration lease = Duration.ofSeconds(10);
        var unbatcher = new Unbatcher(new Terms(remote, Sizes.DEFAULT, marksFragments, 0, lease, lease), LIMITS);
        for (byte[] batch : batches) {
            unbatcher.read(new WireReader(batch), receiver);
        }
    }
}
