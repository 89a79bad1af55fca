package io.polywire.zenoh.internal.link;

import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.Sizes;
import java.time.Duration;

/**
 * What a handshake has settled.
 *
 * @param firstSequence the number of this side's first frame
 * @param ownLease how long this side said that it may be silent
 * @param remoteLease how long the other side may be
 */
public record Terms(
        Identity remote,
        Sizes sizes,
        boolean marksFragments,
        int firstSequence,
        Duration ownLease,
        Duration remoteLease) {}
