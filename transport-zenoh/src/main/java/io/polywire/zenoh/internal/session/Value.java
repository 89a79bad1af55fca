package io.polywire.zenoh.internal.session;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a put, a query or a reply carries. The arrays are not copied, and a sender does not change them.
 *
 * @param attachment empty for none
 */
@SuppressWarnings("ArrayRecordComponent") // Payloads are not copied on the way through; equals compares contents.
public record Value(byte[] payload, Encoding encoding, byte[] attachment) {
    private static final byte[] NOTHING = {};

    /** No payload and no attachment. */
    public static final Value EMPTY = new Value(NOTHING, Encoding.BYTES);

    /** A value without an attachment. */
    public Value(byte[] payload, Encoding encoding) {
        this(payload, encoding, NOTHING);
    }

    /** The same with a payload of its own, for a receiver that may change it. */
    public Value copy() {
        return new Value(payload.clone(), encoding, attachment);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Value value
                && encoding.equals(value.encoding)
                && Arrays.equals(payload, value.payload)
                && Arrays.equals(attachment, value.attachment);
    }

    @Override
    public int hashCode() {
        return Objects.hash(encoding, Arrays.hashCode(payload), Arrays.hashCode(attachment));
    }

    @Override
    public String toString() {
        return "Value[" + payload.length + " bytes of " + encoding + ", " + attachment.length + " attached]";
    }
}
