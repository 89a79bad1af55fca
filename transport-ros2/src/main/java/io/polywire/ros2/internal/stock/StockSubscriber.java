package io.polywire.ros2.internal.stock;

import io.polywire.Codec;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.SubscriberPort;
import java.util.HashMap;
import java.util.Map;

/** Hands the messages of stock publishers to core. Owned by the event thread. */
final class StockSubscriber extends TopicPeers {
    private final SubscriberPort port;
    private final Map<Guid, Long> lastSequence = new HashMap<>();

    StockSubscriber(Endpoint local, SubscriberPort port) {
        super(local, port);
        this.port = port;
    }

    @Override
    public void received(RemoteEndpoint writer, Sample sample) {
        countSkipped(writer, sample.sequence());
        // A sample without a payload only says that its writer is closing. Other readers may share the array.
        if (sample.payload().length > 0
                && !port.onForeignMessage(
                        new Payload(Codec.CDR, sample.payload().clone()))) {
            port.onDropped(1, "the subscriber's queue is full, and a ROS 2 publisher does not wait");
        }
    }

    @Override
    public void oversized(RemoteEndpoint writer, long sequence, int bytes) {
        countSkipped(writer, sequence);
        port.onDropped(1, "a ROS 2 message has " + bytes + " bytes, which is more than max_message_size");
    }

    @Override
    public void unmatched(RemoteEndpoint writer, boolean lost) {
        lastSequence.remove(writer.guid());
        super.unmatched(writer, lost);
    }

    private void countSkipped(RemoteEndpoint writer, long sequence) {
        Long last = lastSequence.put(writer.guid(), sequence);
        if (last != null && sequence > last + 1) {
            port.onDropped(
                    sequence - last - 1, "they were lost on the way, and the ROS 2 publisher did not repeat them");
        }
    }
}
