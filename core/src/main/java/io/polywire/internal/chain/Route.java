package io.polywire.internal.chain;

import io.polywire.Definition;
import io.polywire.ProtocolType;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.statistics.Tally;
import io.polywire.spi.Transport;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One interface on one transport, from its binding until its withdrawal. Compared by identity. */
public final class Route {
    private final ProtocolType protocol;
    private final int rank;
    private final TransportSlot.Uptime uptime;
    private final Definition definition;
    private final Tally tally;
    private final AtomicBoolean open = new AtomicBoolean(true);
    private volatile @Nullable String obstacle;

    Route(ProtocolType protocol, int rank, TransportSlot.Uptime uptime, Definition definition, Tally tally) {
        this.protocol = protocol;
        this.rank = rank;
        this.uptime = uptime;
        this.definition = definition;
        this.tally = tally;
    }

    public ProtocolType protocol() {
        return protocol;
    }

    /** Returns the place in the chain; lower is preferred. */
    public int rank() {
        return rank;
    }

    /** Returns the interface's counts on this transport, which outlive the route. */
    public Tally tally() {
        return tally;
    }

    public Transport transport() {
        return uptime.transport;
    }

    /** Returns whether the transport has reported its loss, so that the route is about to be withdrawn. */
    public boolean isLost() {
        return uptime.lost;
    }

    /** Returns the codec to use here in place of the default one. */
    public <T> PayloadCodec<T> codec(PayloadCodec<T> general) {
        return general.on(uptime.transport, definition);
    }

    /** Returns false once the route is withdrawn. What the transport still reports about it is ignored. */
    public boolean isOpen() {
        return open.get();
    }

    /** Returns whether this call closed it. */
    boolean close() {
        return open.compareAndSet(true, false);
    }

    /** Records why a peer that is there cannot be used, or null once one can. Returns whether that is news. */
    boolean setObstacle(@Nullable String reason) {
        boolean news = !Objects.equals(obstacle, reason);
        obstacle = reason;
        return news;
    }

    Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }
}
