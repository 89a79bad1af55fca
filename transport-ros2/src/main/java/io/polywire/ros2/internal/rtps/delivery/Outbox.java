package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.MessageBuilder;
import io.polywire.ros2.internal.rtps.wire.Submessage;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Packs consecutive submessages for one route into as few datagrams as they fit. */
public final class Outbox {
    private final MessageBuilder builder;
    private final DatagramSink sink;

    private @Nullable Route route;
    private boolean stamped;

    public Outbox(GuidPrefix source, DatagramSink sink) {
        this.builder = new MessageBuilder(source);
        this.sink = sink;
    }

    public void add(Route to, Submessage submessage) {
        if (!to.equals(route) || builder.size() + MessageBuilder.sizeBound(submessage) > to.datagramBytes()) {
            flush();
            route = to;
            builder.start(to.participant());
        }
        if (!stamped && (submessage instanceof Data || submessage instanceof DataFrag)) {
            builder.timestamp(Instant.now());
            stamped = true;
        }
        builder.add(submessage);
    }

    /** Sends what has been added. */
    public void flush() {
        Route to = route;
        if (to != null) {
            route = null;
            stamped = false;
            sink.send(to.address(), builder.finish());
        }
    }
}
