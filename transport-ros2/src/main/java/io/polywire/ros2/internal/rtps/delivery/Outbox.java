package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.MessageBuilder;
import io.polywire.ros2.internal.rtps.wire.Submessage;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Packs consecutive submessages for one route into as few datagrams as they fit. */
public final class Outbox {
    private final MessageBuilder builder;
    private final DatagramSink sink;

    private @Nullable Route route;
    private @Nullable Instant stamp;

    public Outbox(GuidPrefix source, DatagramSink sink) {
        this.builder = new MessageBuilder(source);
        this.sink = sink;
    }

    public void add(Route to, Submessage submessage) {
        makeRoom(to, submessage);
        builder.add(submessage);
    }

    /** Adds a sample or a fragment, with the time at which the sample was written. */
    public void add(Route to, Submessage part, Instant written) {
        makeRoom(to, part);
        if (!written.equals(stamp)) {
            builder.timestamp(written);
            stamp = written;
        }
        builder.add(part);
    }

    private void makeRoom(Route to, Submessage submessage) {
        if (!to.equals(route) || builder.size() + MessageBuilder.sizeBound(submessage) > to.datagramBytes()) {
            flush();
            route = to;
            builder.start(to.participant());
        }
    }

    /** Sends what has been added. */
    public void flush() {
        Route to = route;
        if (to != null) {
            route = null;
            stamp = null;
            sink.send(to.address(), builder.finish());
        }
    }
}
