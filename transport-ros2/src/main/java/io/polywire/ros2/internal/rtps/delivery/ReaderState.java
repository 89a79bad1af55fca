package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.Submessage;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import io.polywire.ros2.internal.rtps.wire.Submessage.Gap;
import io.polywire.ros2.internal.rtps.wire.Submessage.Heartbeat;
import java.util.LinkedHashMap;
import java.util.Map;

/** A local reader and the writers that it is matched with. */
public final class ReaderState {
    private static final int MAX_REMEMBERED_WRITERS = 256;

    private final DeliveryContext context;
    private final EndpointData data;
    private final EndpointListener listener;
    private final Map<Guid, WriterProxy> writers = new LinkedHashMap<>();

    /** Where to go on with a writer that comes back after its lease ran out, so that nothing is delivered twice. */
    private final Map<Guid, Long> resumeAt = new LinkedHashMap<>();

    public ReaderState(DeliveryContext context, EndpointData data, EndpointListener listener) {
        this.context = context;
        this.data = data;
        this.listener = listener;
    }

    public EndpointData data() {
        return data;
    }

    public EndpointListener listener() {
        return listener;
    }

    public void match(RemoteEndpoint writer) {
        if (!writers.containsKey(writer.guid())) {
            Long resume = resumeAt.remove(writer.guid());
            var proxy = new WriterProxy(context, data, writer, resume == null ? 1 : resume, listener);
            writers.put(writer.guid(), proxy);
            proxy.open();
        }
    }

    /** Drops a writer. If it is lost and comes back, it will be read from where it is now. */
    public void unmatch(Guid writer, boolean lost) {
        WriterProxy proxy = writers.remove(writer);
        if (proxy != null) {
            long next = proxy.close(lost);
            if (lost) {
                resumeAt.put(writer, next);
            }
            if (resumeAt.size() > MAX_REMEMBERED_WRITERS) {
                resumeAt.remove(resumeAt.keySet().iterator().next());
            }
        }
    }

    /** Whether all that this writer has announced has been delivered. */
    public boolean isUpToDate(Guid writer) {
        WriterProxy proxy = writers.get(writer);
        return proxy != null && proxy.isUpToDate();
    }

    public void close() {
        writers.values().forEach(proxy -> proxy.close(false));
        writers.clear();
    }

    /** Takes a submessage from a writer. One from a writer that is not matched is ignored. */
    public void receive(Guid writer, Submessage submessage) {
        WriterProxy proxy = writers.get(writer);
        if (proxy == null) {
            return;
        }
        if (submessage instanceof Data sample) {
            proxy.onData(sample);
        } else if (submessage instanceof DataFrag fragment) {
            proxy.onFragment(fragment);
        } else if (submessage instanceof Heartbeat heartbeat) {
            proxy.onHeartbeat(heartbeat);
        } else if (submessage instanceof Gap gap) {
            proxy.onGap(gap);
        }
    }
}
