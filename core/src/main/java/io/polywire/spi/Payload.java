package io.polywire.spi;

import io.polywire.Codec;

/**
 * Encoded user data. Nobody changes the array of a payload that core hands to a transport. The array of one that a
 * transport hands to core becomes the receiver's own, so it must not be given to two receivers.
 */
public final class Payload {
    private final String encoding;
    private final byte[] bytes;
    private final boolean lent;

    /** Wraps the array without a copy. The encoding is empty if the sender named none: the receiver's is assumed. */
    public Payload(String encoding, byte[] bytes) {
        this(encoding, bytes, false);
    }

    private Payload(String encoding, byte[] bytes, boolean lent) {
        this.encoding = encoding;
        this.bytes = bytes;
        this.lent = lent;
    }

    /**
     * Wraps a user's own array, which may change once the method that is handed the payload has returned. Core hands
     * one only to a {@link ServerLink}, {@link ReplySink} or {@link TopicLink} that says it {@code borrows()}.
     */
    public static Payload lent(String encoding, byte[] bytes) {
        return new Payload(encoding, bytes, true);
    }

    /** Returns whether whoever needs the bytes for later has to copy them. */
    public boolean isLent() {
        return lent;
    }

    /** Returns the encoding, as in {@link Codec#encoding()}. */
    public String encoding() {
        return encoding;
    }

    /** Returns the array itself. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns the number of bytes, which is what {@code max_message_size} limits. */
    public int size() {
        return bytes.length;
    }

    /** Returns a payload with an array of its own. */
    public Payload copy() {
        return new Payload(encoding, bytes.clone());
    }

    @Override
    public String toString() {
        return bytes.length + " bytes of " + encoding;
    }
}
