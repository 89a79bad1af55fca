package io.polywire.spi;

import io.polywire.InterfaceType;
import java.util.List;
import java.util.Optional;

/** Connects type names, such as ROS 2's, with classes. Found by {@link java.util.ServiceLoader}. Thread-safe. */
public interface TypeResolver {
    /**
     * Returns the payload classes of a type, in the order of {@link io.polywire.Definition#payloadTypes()}: one for a
     * topic, two for a service, three for an action. It is empty if the name is unknown here.
     */
    List<Class<?>> payloadClasses(String typeName, ClassLoader loader);

    /** Returns the type name that a payload's class implies for this kind of interface, if it implies one. */
    Optional<String> typeNameOf(Class<?> payload, InterfaceType type);
}
