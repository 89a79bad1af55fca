package io.polywire.internal.declare;

import io.polywire.Blueprint;
import io.polywire.Definition;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceType;
import io.polywire.PayloadType;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a blueprint, a metadata entry or an annotation says of an interface.
 *
 * @param type a server, subscriber or action server
 * @param name as it was given
 * @param typeName the type name, if one was given
 * @param types a blueprint's payload types; otherwise empty
 * @param qos a topic's quality of service, if one was given
 * @param options its options
 */
record Outline(
        InterfaceType type,
        String name,
        @Nullable String typeName,
        List<PayloadType<?>> types,
        @Nullable Qos qos,
        InterfaceOptions options) {
    static Outline of(Blueprint blueprint) {
        Definition definition = blueprint.definition();
        InterfaceType type = definition instanceof Topic<?>
                ? InterfaceType.SUBSCRIBER
                : definition instanceof Service<?, ?> ? InterfaceType.SERVER : InterfaceType.ACTION_SERVER;
        return new Outline(
                type,
                definition.name(),
                definition.typeName().orElse(null),
                definition.payloadTypes(),
                definition instanceof Topic<?> topic ? topic.qos() : null,
                blueprint.options());
    }

    /** Returns this outline, with what it leaves open taken from the other. A blueprint leaves nothing open. */
    Outline over(Outline weaker) {
        return !types.isEmpty()
                ? this
                : new Outline(
                        type,
                        name,
                        typeName != null ? typeName : weaker.typeName,
                        types,
                        qos != null ? qos : weaker.qos,
                        options.protocols().isEmpty() ? weaker.options : options);
    }

    /** Returns what each payload is called, in order. */
    List<String> roles() {
        return switch (type) {
            case SERVER -> List.of("request", "reply");
            case SUBSCRIBER -> List.of("message");
            default -> List.of("goal", "feedback", "result");
        };
    }
}
