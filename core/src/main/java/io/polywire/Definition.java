package io.polywire;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What both ends share: a name and payload types. Immutable.
 *
 * <p>A name is segments joined by {@code /}. {@code /calculator/add} is absolute; {@code add} means
 * {@code /<module>/add}. A segment is any Unicode text that is not empty, and a name has at most 4,096 characters.
 */
public abstract sealed class Definition permits Service, Topic, Action {
    private final String name;
    private final @Nullable String typeName;
    private final List<PayloadType<?>> payloadTypes;

    Definition(String name, @Nullable String typeName, List<PayloadType<?>> payloadTypes) {
        this.name = Names.checkName(name);
        this.typeName = typeName == null ? null : Names.checkLabel("type name", typeName);
        this.payloadTypes = payloadTypes;
    }

    /** Returns the name as it was given. */
    public final String name() {
        return name;
    }

    /** Returns the name of the type, such as {@code example_interfaces/srv/AddTwoInts}, if one was given. */
    public final Optional<String> typeName() {
        return Optional.ofNullable(typeName);
    }

    /** Returns the payload types, in the order in which {@code of} takes them. */
    public final List<PayloadType<?>> payloadTypes() {
        return payloadTypes;
    }

    /** Returns all that tells two definitions of one kind apart. */
    List<Object> identity() {
        return List.of(name, typeName(), payloadTypes);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Definition that && identity().equals(that.identity());
    }

    @Override
    public final int hashCode() {
        return identity().hashCode();
    }

    @Override
    public final String toString() {
        return getClass().getSimpleName() + " " + name + " " + payloadTypes;
    }
}
