package io.polywire;

import com.fasterxml.jackson.core.type.TypeReference;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The type of a request, reply, message, goal, feedback or result, where a plain class cannot say enough: a generic
 * type, or one with a codec of its own. Immutable.
 *
 * @param <T> the payload's type
 */
public final class PayloadType<T> {
    private final Type type;
    private final @Nullable Codec<T> codec;

    private PayloadType(Type type, @Nullable Codec<T> codec) {
        this.type = Objects.requireNonNull(type, "type");
        this.codec = codec;
    }

    /** A class with its default encoding: {@code byte[]} as it is, a protobuf message as protobuf, the rest as JSON. */
    public static <T> PayloadType<T> of(Class<T> type) {
        return new PayloadType<>(type, null);
    }

    /** A generic type, as JSON: {@code PayloadType.of(new TypeReference<List<Point>>() {})}. */
    public static <T> PayloadType<T> of(TypeReference<T> type) {
        return new PayloadType<>(type.getType(), null);
    }

    /** A class with its own codec, which is used on every transport. */
    public static <T> PayloadType<T> of(Class<T> type, Codec<T> codec) {
        return new PayloadType<>(type, Objects.requireNonNull(codec, "codec"));
    }

    /** A generic type with its own codec, which is used on every transport. */
    public static <T> PayloadType<T> of(TypeReference<T> type, Codec<T> codec) {
        return new PayloadType<>(type.getType(), Objects.requireNonNull(codec, "codec"));
    }

    /** Returns the Java type. */
    public Type type() {
        return type;
    }

    /** Returns the codec, if one was given. */
    public Optional<Codec<T>> codec() {
        return Optional.ofNullable(codec);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PayloadType<?> that && type.equals(that.type) && Objects.equals(codec, that.codec);
    }

    @Override
    public int hashCode() {
        return Objects.hash(type, codec);
    }

    @Override
    public String toString() {
        return type.getTypeName();
    }
}
