package io.polywire.ros2.internal.stock;

import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.ros2.internal.rtps.PeerView;
import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Link;
import io.polywire.spi.Presence;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes the DDS endpoints of stock nodes as core's endpoints. */
public final class ForeignEndpoints {
    private ForeignEndpoints() {}

    /** The servers, action servers, publishers and subscribers of one participant. */
    public static Stream<Endpoint> of(PeerView peer) {
        return Stream.of(
                        peer.writers().stream().flatMap(data -> plainTopic(data, InterfaceType.PUBLISHER).stream()),
                        peer.readers().stream().flatMap(data -> plainTopic(data, InterfaceType.SUBSCRIBER).stream()),
                        peer.readers().stream().flatMap(data -> server(data).stream()))
                .flatMap(Function.identity());
    }

    static Endpoint topic(EndpointData data, InterfaceType type, String name) {
        Qos qos = (data.qos().reliable() ? Qos.reliable() : Qos.bestEffort())
                .withDurability(data.qos().durable() ? Qos.Durability.TRANSIENT_LOCAL : Qos.Durability.VOLATILE);
        return Endpoint.ofForeign(data.guid().toString(), type, name, RosTypeName.fromDds(data.type(), ""), qos);
    }

    /** The server or action server whose reader of requests or goals this is. */
    static Optional<Endpoint> server(EndpointData requestReader) {
        String id = requestReader.guid().toString();
        return RosNames.fromRequests(requestReader.topic()).flatMap(name -> {
            if (name.endsWith(RosNames.SEND_GOAL)) {
                String action = name.substring(0, name.length() - RosNames.SEND_GOAL.length());
                String type = RosTypeName.fromDds(requestReader.type(), "_SendGoal_Request");
                return Optional.of(Endpoint.ofForeign(id, InterfaceType.ACTION_SERVER, action, type, Qos.reliable()));
            }
            String type = RosTypeName.fromDds(requestReader.type(), "_Request");
            return isPartOfAction(name)
                    ? Optional.empty()
                    : Optional.of(Endpoint.ofForeign(id, InterfaceType.SERVER, name, type, Qos.reliable()));
        });
    }

    /** Tells the presence that a link has gone, in the words that fit. */
    static <L extends Link> void report(Presence<L> presence, @Nullable L link, boolean lost) {
        if (link != null && lost) {
            presence.lost(link, "its ROS 2 node died or fell silent");
        } else if (link != null) {
            presence.departed(link);
        }
    }

    private static Optional<Endpoint> plainTopic(EndpointData data, InterfaceType type) {
        return RosNames.fromTopic(data.topic())
                .filter(name -> !isPartOfAction(name))
                .map(name -> topic(data, type, name));
    }

    private static boolean isPartOfAction(String name) {
        return name.contains("/_action/");
    }
}
