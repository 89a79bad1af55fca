package io.polywire.ros2.internal.stock;

import io.polywire.Codec;
import io.polywire.ros2.cdr.CdrException;
import io.polywire.ros2.cdr.CdrReader;
import io.polywire.ros2.internal.rtps.Reader;
import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.spi.Binding;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Exchange;
import io.polywire.spi.Payload;
import io.polywire.spi.Presence;
import io.polywire.spi.ReplySink;
import io.polywire.spi.Request;
import io.polywire.spi.ServerLink;
import io.polywire.spi.Signal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** Lets an action client use stock action servers, through the five endpoints of a ROS action. */
final class StockActionClient implements Binding {
    private static final int PARTS = 5;

    private final Graph graph;
    private final ActionFormat format;

    /** Owned by the event thread. */
    private final Map<UUID, SentGoal> goals = new HashMap<>();

    // Written once under this, which also holds back a goal that comes before the constructor has returned.
    private final SentGoal.Services services;
    private final List<Reader> readers;

    StockActionClient(
            Graph graph,
            Endpoint local,
            RosTypeName type,
            ActionFormat format,
            int window,
            Presence<ServerLink> presence) {
        this.graph = graph;
        this.format = format;
        String name = local.name();
        var links = new ServerLinks(local, PARTS, presence, this::open);
        synchronized (this) {
            readers = List.of(
                    graph.reader(
                            RosNames.topic(name + RosNames.FEEDBACK),
                            type.dds("_FeedbackMessage"),
                            ActionFormat.FEEDBACK_QOS,
                            "",
                            new TopicPart(links.newPart(), this::onFeedback)),
                    // A goal's end comes with its result. The status is read only because ROS finds clients by it.
                    graph.reader(
                            RosNames.topic(name + RosNames.STATUS),
                            ActionFormat.STATUS_TYPE.dds(""),
                            ActionFormat.STATUS_QOS,
                            "",
                            new TopicPart(links.newPart(), status -> {})));
            services = new SentGoal.Services(
                    new ServiceClient(
                            graph, name + RosNames.SEND_GOAL, type.part("_SendGoal"), window, links.newPart()),
                    new ServiceClient(
                            graph,
                            name + RosNames.GET_RESULT,
                            type.part("_GetResult"),
                            ServiceClient.UNLIMITED,
                            links.newPart()),
                    new ServiceClient(
                            graph, name + RosNames.CANCEL_GOAL, ActionFormat.CANCEL_TYPE, window, links.newPart()));
        }
    }

    /** It waits its turn behind the cancels of abandoned goals, which the event thread sends. */
    @Override
    public void close() {
        graph.participant().execute(() -> {
            readers.forEach(graph::close);
            List.of(services.sendGoal(), services.getResult(), services.cancelGoal())
                    .forEach(ServiceClient::close);
        });
    }

    private synchronized Exchange open(GuidPrefix server, Request request, ReplySink replies) {
        UUID id = Objects.requireNonNullElseGet(request.goalId(), UUID::randomUUID);
        var goal = new SentGoal(services, format, server, id, replies);
        graph.participant().execute(() -> {
            goals.put(id, goal);
            goal.send(request, () -> goals.remove(id, goal));
        });
        return signal -> {
            if (signal.kind() != Signal.Kind.CREDIT) {
                graph.participant().execute(() -> goal.signal(signal));
            }
        };
    }

    private void onFeedback(byte[] message) {
        SentGoal goal = goals.get(Prefix.readId(new CdrReader(message)));
        if (goal != null) {
            goal.onFeedback(new Payload(Codec.CDR, Prefix.strip(message)));
        }
    }

    /** Follows the writers of one of the two topics. Owned by the event thread. */
    private static final class TopicPart implements EndpointListener {
        private final ServerLinks.Part part;
        private final Consumer<byte[]> messages;
        private final Set<Guid> writers = new HashSet<>();

        TopicPart(ServerLinks.Part part, Consumer<byte[]> messages) {
            this.part = part;
            this.messages = messages;
        }

        @Override
        public void matched(RemoteEndpoint writer) {
            writers.add(writer.guid());
            part.up(writer);
        }

        @Override
        public void incompatible(RemoteEndpoint writer, String reason) {
            part.incompatible(writer, reason);
        }

        @Override
        public void unmatched(RemoteEndpoint writer, boolean lost) {
            if (writers.remove(writer.guid())
                    && writers.stream().noneMatch(other -> other.prefix().equals(writer.prefix()))) {
                part.down(writer.prefix(), lost);
            }
        }

        @Override
        public void received(RemoteEndpoint writer, Sample sample) {
            try {
                if (sample.payload().length > 0) {
                    messages.accept(sample.payload());
                }
            } catch (CdrException e) {
                part.unusable(writer, "it sent feedback that is not valid: " + e.getMessage());
            }
        }
    }
}
