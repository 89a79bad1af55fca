package io.polywire.ros2.internal.stock;

import io.polywire.Action;
import io.polywire.Codec;
import io.polywire.Definition;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.ros2.internal.rtps.Participant;
import io.polywire.ros2.internal.rtps.Reader;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.ParticipantData;
import io.polywire.spi.Binding;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Presence;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.ServerLink;
import io.polywire.spi.SubscriberPort;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A node's dealings with stock ROS 2 peers. Each method takes the way to bind an interface for Polywire peers, and
 * adds the endpoints of ROS to it if the interface has a ROS type. Thread-safe.
 */
public final class StockNode {
    /** What rmw_fastrtps needs in a participant's user data to count it as a ROS participant. */
    public static final String MARK = "enclave=/;";

    private final Graph graph;

    /** Announces the node to the participants that {@code stockPeers} accepts. */
    public StockNode(Participant participant, Predicate<ParticipantData> stockPeers, String nodeName, GidSize gidSize) {
        graph = new Graph(participant, stockPeers, nodeName, gidSize);
    }

    public Binding serve(LocalEndpoint local, ExchangeHandler handler, Function<ExchangeHandler, Binding> polywire) {
        RosTypeName type = rosType(local);
        String name = local.endpoint().name();
        if (type == null) {
            return polywire.apply(handler);
        } else if (local.definition() instanceof Action<?, ?, ?> action) {
            var server = new StockActionServer(graph, name, new ActionFormat(action), handler);
            Binding binding = polywire.apply(server);
            server.announce(type);
            return both(binding, server);
        }
        Binding binding = polywire.apply(handler);
        return both(binding, new ServiceServer(graph, name, type, new StockServer(name, handler))::close);
    }

    /** The window is how many calls a stock server may have unanswered. */
    public Binding connect(LocalEndpoint local, int window, Presence<ServerLink> servers, Supplier<Binding> polywire) {
        RosTypeName type = rosType(local);
        if (type == null) {
            return polywire.get();
        }
        Binding stock = local.definition() instanceof Action<?, ?, ?> action
                ? new StockActionClient(graph, local.endpoint(), type, new ActionFormat(action), window, servers)
                : new StockClient(graph, local.endpoint(), type, window, servers);
        return both(polywire.get(), stock);
    }

    public PublisherBinding advertise(LocalEndpoint local, PublisherPort port, Supplier<PublisherBinding> polywire) {
        RosTypeName type = rosType(local);
        return type == null ? polywire.get() : new StockPublisher(graph, local, type, port, polywire.get());
    }

    public Binding subscribe(LocalEndpoint local, SubscriberPort port, Supplier<Binding> polywire) {
        RosTypeName type = rosType(local);
        if (type == null) {
            return polywire.get();
        }
        Endpoint endpoint = local.endpoint();
        EndpointQos qos = TopicPeers.toDds(endpoint.qos());
        Reader reader = graph.reader(
                RosNames.topic(endpoint.name()), type.dds(""), qos, "", new StockSubscriber(endpoint, port));
        return both(polywire.get(), () -> graph.close(reader));
    }

    /** The interface's ROS type; null if it has none, or a codec of its own that does not write CDR. */
    private static @Nullable RosTypeName rosType(LocalEndpoint local) {
        Definition definition = local.definition();
        RosTypeName type = RosTypeName.of(definition).orElse(null);
        boolean cdr = definition.payloadTypes().stream()
                .allMatch(payload -> payload.codec()
                        .map(codec -> codec.encoding().equals(Codec.CDR))
                        .orElse(true));
        if (type == null || !cdr) {
            return null;
        }
        String kind = definition instanceof Topic ? "msg" : definition instanceof Service ? "srv" : "action";
        // The parts of an action, such as pkg/action/A_FeedbackMessage, are messages and services in their own right.
        if (!type.kind().equals(kind) && !(type.name().contains("_") && !kind.equals("action"))) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT,
                    "the ROS type " + type + " does not fit this interface, which needs one like pkg/" + kind
                            + "/Name");
        }
        RosNames.check(local.endpoint().name(), definition instanceof Action ? RosNames.CANCEL_GOAL.length() : 0);
        return type;
    }

    private static Binding both(Binding first, Binding second) {
        return () -> {
            first.close();
            second.close();
        };
    }
}
