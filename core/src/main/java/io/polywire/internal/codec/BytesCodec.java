package io.polywire.internal.codec;

import io.polywire.Codec;

/** Bytes as they are. */
final class BytesCodec implements Codec<byte[]> {
    @Override
    public String encoding() {
        return BYTES;
    }

    /** Copies, because the message may wait in a queue while its sender fills the array again. */
    @Override
    public byte[] encode(byte[] value) {
        return value.clone();
    }

    @Override
    public byte[] decode(byte[] bytes) {
        return bytes;
    }
}
