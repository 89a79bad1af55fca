package io.polywire.zenoh.internal.wire;

/**
 * The sizes that a handshake settles. A resolution is 0, 1, 2 or 3, for 8, 16, 32 or 64 bits.
 *
 * @param batch the most bytes in a batch, its two-byte length included
 */
public record Sizes(int sequenceResolution, int requestResolution, int batch) {
    /** What holds when a handshake names no sizes. */
    public static final Sizes DEFAULT = new Sizes(2, 2, 65_535);

    /** The sizes that suit both sides. */
    public Sizes min(Sizes other) {
        return new Sizes(
                Math.min(sequenceResolution, other.sequenceResolution),
                Math.min(requestResolution, other.requestResolution),
                Math.min(batch, other.batch));
    }

    /** The highest sequence number. They wrap where their encoding would outgrow the resolution, not at its end. */
    public int sequenceMask() {
        return mask(sequenceResolution);
    }

    /** The highest request id that this side uses. */
    public int requestMask() {
        return mask(requestResolution);
    }

    private static int mask(int resolution) {
        return (1 << (7 << Math.min(resolution, 2))) - 1;
    }
}
