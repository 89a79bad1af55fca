package io.polywire.ros2.internal.stock;

import io.polywire.ros2.internal.rtps.Backpressure;
import io.polywire.ros2.internal.rtps.Writer;
import io.polywire.ros2.internal.rtps.delivery.QueueSize;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Endpoint;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import java.time.Duration;

/** Sends a publisher's messages to stock subscribers, and to Polywire ones through the binding that it wraps. */
final class StockPublisher implements PublisherBinding {
    private static final QueueSize CROWDED = new QueueSize(4096, 8 << 20);

    private final Graph graph;
    private final PublisherBinding polywire;
    private final Writer writer;
    private final Backpressure backpressure;

    StockPublisher(Graph graph, LocalEndpoint local, RosTypeName type, PublisherPort port, PublisherBinding polywire) {
        this.graph = graph;
        this.polywire = polywire;
        Endpoint endpoint = local.endpoint();
        EndpointQos qos = TopicPeers.toDds(endpoint.qos());
        // A reader that is no longer waited for loses its oldest messages.
        var limit =
                new QueueSize(2 * Math.max(CROWDED.samples(), qos.durable() ? qos.depth() : 0), 2 * CROWDED.bytes());
        writer = graph.writer(
                RosNames.topic(endpoint.name()), type.dds(""), qos, "", limit, new TopicPeers(endpoint, port));
        Duration patience = local.settings().get(CoreSettings.STALL_TIMEOUT);
        backpressure = new Backpressure(graph.participant(), writer, CROWDED, patience, node -> true, port::onWritable);
    }

    @Override
    public boolean broadcast(long sequence, Payload payload) {
        if (!backpressure.hasRoom() || !polywire.broadcast(sequence, payload)) {
            return false;
        }
        writer.write(ParameterList.EMPTY, payload.bytes(), reader -> true);
        return true;
    }

    @Override
    public void close() {
        polywire.close();
        graph.close(writer);
    }
}
