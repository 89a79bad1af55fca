package io.polywire.shm.internal.slot;

import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.spi.Payload;
import io.polywire.spi.SubscriberPort;
import io.polywire.spi.TopicLink;
import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Shows each arriving address to a {@link SlotReader}, before core confirms its arrival to the publisher. */
public final class MappingPort implements SubscriberPort {
    private static final Logger LOG = LoggerFactory.getLogger(MappingPort.class);

    private final SubscriberPort port;
    private final SlotReader slots;
    private final SegmentFolder folder;
    private final int maxMessageSize;

    public MappingPort(SubscriberPort port, SlotReader slots, SegmentFolder folder, int maxMessageSize) {
        this.port = port;
        this.slots = slots;
        this.folder = folder;
        this.maxMessageSize = maxMessageSize;
    }

    @Override
    public void onMessage(TopicLink from, long sequence, Payload payload) {
        try {
            slots.expect(payload.bytes(), folder, maxMessageSize);
        } catch (IOException e) {
            LOG.debug("Cannot map a slot, so its message will be reported as dropped", e);
        }
        port.onMessage(from, sequence, payload);
    }

    @Override
    public boolean onForeignMessage(Payload payload) {
        return port.onForeignMessage(payload);
    }

    @Override
    public void onControl(TopicLink from, byte[] control) {
        port.onControl(from, control);
    }

    @Override
    public void onDropped(long count, String reason) {
        port.onDropped(count, reason);
    }

    @Override
    public void found(TopicLink link) {
        port.found(link);
    }

    @Override
    public void departed(TopicLink link) {
        port.departed(link);
    }

    @Override
    public void lost(TopicLink link, String reason) {
        port.lost(link, reason);
    }

    @Override
    public void unreachable(String reason) {
        port.unreachable(reason);
    }
}
