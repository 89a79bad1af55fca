package io.polywire.spi;

import io.polywire.InterfaceType;
import io.polywire.Qos;

/**
 * Describes an interface to its peers. A transport announces all of it; {@code EndpointFormat} writes and reads it.
 *
 * @param id unique among all endpoints, and the same on every transport: 16 hex digits, or any text for a foreign one
 * @param type which of the six kinds it is
 * @param name the absolute name
 * @param module its factory's module name; for a foreign one a node name, or empty
 * @param moduleId its module id; may be empty for a foreign one
 * @param typeName the definition's type name, or empty
 * @param encoding the encoding of its request, goal or message on this transport; empty if unknown
 * @param qos a topic's quality of service; otherwise the default. A peer's overflow policy does not travel, and reads as
 *     the default for its reliability.
 * @param maxMessageSize the largest payload that it takes
 * @param foreign whether it belongs to a program that is not Polywire
 */
public record Endpoint(
        String id,
        InterfaceType type,
        String name,
        String module,
        String moduleId,
        String typeName,
        String encoding,
        Qos qos,
        int maxMessageSize,
        boolean foreign) {
    /** Describes a foreign peer, of which no module, encoding or size limit is known. */
    public static Endpoint ofForeign(String id, InterfaceType type, String name, String typeName, Qos qos) {
        return new Endpoint(id, type, name, "", "", typeName, "", qos, Integer.MAX_VALUE, true);
    }
}
