package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;

/** A writer or reader that discovery has found. Those of the own participant count too. */
public record RemoteEndpoint(EndpointData data, ParticipantData participant, Route route) {
    public Guid guid() {
        return data.guid();
    }

    public GuidPrefix prefix() {
        return participant.prefix();
    }

    public int vendor() {
        return participant.vendor();
    }

    int entityId() {
        return data.guid().entityId();
    }
}
