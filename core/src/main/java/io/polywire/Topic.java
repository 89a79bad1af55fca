package io.polywire;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Defines a topic: messages from any number of publishers to any number of subscribers. Immutable.
 *
 * @param <M> the message
 */
public final class Topic<M> extends Definition {
    private final PayloadType<M> message;
    private final Qos qos;

    private Topic(String name, @Nullable String typeName, PayloadType<M> message, Qos qos) {
        super(name, typeName, List.of(message));
        this.message = message;
        this.qos = Objects.requireNonNull(qos, "qos");
    }

    /** Defines a reliable topic. A bad name throws {@link InterfaceException}. */
    public static <M> Topic<M> of(String name, Class<M> message) {
        return of(name, PayloadType.of(message));
    }

    /** Defines a reliable topic with a generic payload or a codec of its own. */
    public static <M> Topic<M> of(String name, PayloadType<M> message) {
        return new Topic<>(name, null, message, Qos.reliable());
    }

    /** Returns a copy with a type name. Ends with different type names do not match; on ROS 2 it is the ROS type. */
    public Topic<M> withTypeName(String typeName) {
        return new Topic<>(name(), Objects.requireNonNull(typeName, "typeName"), message, qos);
    }

    /** Returns a copy with this quality of service. */
    public Topic<M> withQos(Qos qos) {
        return new Topic<>(name(), typeName().orElse(null), message, qos);
    }

    /** Returns the message's type. */
    public PayloadType<M> messageType() {
        return message;
    }

    /** Returns the quality of service. */
    public Qos qos() {
        return qos;
    }

    @Override
    List<Object> identity() {
        return List.of(super.identity(), qos);
    }
}
