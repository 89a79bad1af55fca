package io.polywire.cli.payload;

import io.polywire.Action;
import io.polywire.InterfaceOptions;
import io.polywire.ProtocolType;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * How to talk to one service, topic or action.
 *
 * @param name its absolute name
 * @param typeName the type name to announce, if any
 * @param forms its payloads, in order
 * @param protocols the only transports on which these forms fit; empty for all
 */
public record Shape(String name, Optional<String> typeName, List<Form> forms, List<ProtocolType> protocols) {
    /** Returns the shape in which every payload is any JSON. */
    public static Shape json(Kind kind, String name) {
        return new Shape(name, Optional.empty(), Collections.nCopies(kind.payloadCount(), Form.json()), List.of());
    }

    public Form form(int index) {
        return forms.get(index);
    }

    public Service<Object, Object> service() {
        Service<Object, Object> service = Service.of(name, form(0).type(), form(1).type());
        return typeName.map(service::withTypeName).orElse(service);
    }

    public Topic<Object> topic(Qos qos) {
        Topic<Object> topic = Topic.of(name, form(0).type()).withQos(qos);
        return typeName.map(topic::withTypeName).orElse(topic);
    }

    public Action<Object, Object, Object> action() {
        Action<Object, Object, Object> action = Action.of(name, form(0).type(), form(1).type(), form(2).type());
        return typeName.map(action::withTypeName).orElse(action);
    }

    /** Returns the options, held to this shape's transports. */
    public InterfaceOptions restrict(InterfaceOptions options) {
        return protocols.isEmpty() ? options : options.withProtocols(protocols.toArray(ProtocolType[]::new));
    }
}
