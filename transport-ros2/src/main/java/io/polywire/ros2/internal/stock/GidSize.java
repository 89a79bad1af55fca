package io.polywire.ros2.internal.stock;

import io.polywire.ros2.internal.rtps.wire.EndpointData;

/** How many bytes an id takes in the node graph. The type's name is the same for both, and a wrong size breaks readers. */
public enum GidSize {
    /** For each reader what its release uses, as far as its announcement shows. */
    AUTO,
    /** 24 bytes, as up to Humble. */
    HUMBLE,
    /** 16 bytes, as from Iron on. */
    IRON;

    /** Type hashes in the user data of endpoints came with the same release as the shorter ids. */
    boolean isShortFor(EndpointData reader) {
        return this == AUTO ? reader.userData().contains("typehash=") : this == IRON;
    }
}
