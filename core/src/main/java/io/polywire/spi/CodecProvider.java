package io.polywire.spi;

import io.polywire.Codec;
import io.polywire.PayloadType;
import java.util.Optional;
import java.util.ServiceLoader;

/** Supplies the default codec of a family of types, in place of JSON. Found by {@link ServiceLoader}. */
public interface CodecProvider {
    /** Returns the codec, or empty if the type is not of this family. */
    <T> Optional<Codec<T>> codec(PayloadType<T> type);
}
