package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import java.net.InetSocketAddress;
import java.util.List;

/**
 * What is known of a participant at one moment.
 *
 * @param upToDate whether all the endpoints that it has spoken of have arrived
 */
public record PeerView(
        ParticipantData data,
        InetSocketAddress address,
        boolean upToDate,
        List<EndpointData> writers,
        List<EndpointData> readers) {}
