package io.polywire;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A server, action server, publisher or subscriber that {@link InterfaceFactory#discover} found. Its text is as the peer
 * gave it, and may hold any character.
 *
 * @param type which kind it is
 * @param name the absolute name
 * @param module its module; for a foreign one a node name, or empty
 * @param moduleId its module id; may be empty for a foreign one
 * @param typeName its type name, if it has one
 * @param qos a topic's quality of service; otherwise the default. A peer's overflow policy does not travel, and reads as
 *     the default for its reliability.
 * @param foreign whether it belongs to a program that is not Polywire
 * @param encodings for each transport that it was found on, in chain order, the {@link Codec#encoding()} of its request,
 *     goal or message there; empty text where that is unknown
 */
public record DiscoveredInterface(
        InterfaceType type,
        String name,
        String module,
        String moduleId,
        Optional<String> typeName,
        Qos qos,
        boolean foreign,
        Map<ProtocolType, String> encodings) {
    /** Copies the map. */
    public DiscoveredInterface {
        encodings = Collections.unmodifiableMap(new LinkedHashMap<>(encodings));
    }

    /** Returns the transports that it was found on, in chain order. */
    public List<ProtocolType> protocols() {
        return List.copyOf(encodings.keySet());
    }
}
