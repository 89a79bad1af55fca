package io.polywire.spi;

import io.polywire.Codec;

/**
 * Encoded user data. Nobody changes the array of a payload that core hands to a transport. The array of one that a
 * transport hands to core becomes the receiver's own, so it must not be given to two receivers.
 */
public final class Payload {
    private final String encoding;
    private final byte[] bytes;

    /** Wraps the array without a copy. The encoding is empty if the sender named none: the receiver's is assumed. */
    public Payload(String encoding, byte[] bytes) {
        this.encoding = encoding;
        this.bytes = bytes;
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
