package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import java.util.List;
import java.util.function.Predicate;

/**
 * Describes a local writer or reader.
 *
 * @param peers the participants whose endpoints it takes notice of
 */
public record EndpointConfig(
        String topic, String type, EndpointQos qos, String userData, Predicate<ParticipantData> peers) {
    EndpointData toData(Guid guid) {
        return new EndpointData(guid, topic, type, qos, userData, List.of());
    }
}
