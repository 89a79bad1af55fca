package io.polywire.internal.chain;

import io.polywire.InterfaceEvent;
import io.polywire.InterfaceHandle;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.internal.statistics.Ledger;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.Binding;
import io.polywire.spi.CoreSettings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What all six kinds of interface share: a place on the chain, and closing in two steps. */
public abstract class ChainedInterface implements InterfaceHandle {
    protected final InterfaceSpec spec;

    private final AtomicBoolean closing = new AtomicBoolean();
    private final AtomicBoolean finishing = new AtomicBoolean();

    // Set once by open(), before the interface is handed out.
    private volatile @Nullable Attachment attachment;
    private volatile Runnable onClosed = () -> {};

    protected ChainedInterface(InterfaceSpec spec) {
        this.spec = spec;
    }

    /** Binds to the route's transport. */
    protected abstract Binding bind(Route route);

    /** Hears that {@link #bind} succeeded. */
    protected void bound(Route route) {
        spec.events().emit(InterfaceEvent.Kind.TRANSPORT_CHOSEN, route.protocol(), "uses this transport");
    }

    /** Stops using a route, which is closed already. */
    protected abstract void withdraw(Route route);

    /** Takes no new work. It does not wait for users' code. */
    protected abstract void stop();

    /** Lets accepted work run until the deadline, and then ends it. */
    protected abstract void drain(long deadline);

    /** Runs the action once no work is left, which is later if a handler has closed its own server. */
    protected void whenIdle(Runnable action) {
        action.run();
    }

    /** Returns how much work waits or is under way. */
    public abstract long queueDepth();

    public final Ledger ledger() {
        return spec.ledger();
    }

    /** Binds to the chain, or throws and leaves nothing behind. */
    public final void open(Transports transports, Runnable onClosed) {
        this.onClosed = onClosed;
        Attachment opening = new Attachment(this, transports);
        attachment = opening;
        try {
            opening.open();
        } catch (RuntimeException e) {
            close();
            throw e;
        } finally {
            if (isClosing()) {
                opening.close();
            }
        }
    }

    /** Leaves every transport. */
    protected final void detach() {
        Attachment current = attachment;
        if (current != null) {
            current.close();
        }
    }

    /** Says of each transport of the chain why it is of no use now. The given text is for those that work. */
    public final Map<ProtocolType, String> reasons(String whereBound) {
        return Objects.requireNonNull(attachment).reasons(whereBound);
    }

    public final boolean isClosing() {
        return closing.get();
    }

    /** The first step of closing. A factory takes it for many interfaces before the second, so they share one grace. */
    public final void beginClose() {
        if (closing.compareAndSet(false, true)) {
            stop();
        }
    }

    /** The second step of closing. A later caller waits too, unless it is a callback that the first may be waiting for. */
    public final void finishClose(long deadline) {
        if (finishing.compareAndSet(false, true)) {
            drain(deadline);
            detach();
            spec.events().flush();
            whenIdle(onClosed);
        } else if (!spec.threads().isOwnThread()) {
            drain(deadline);
        }
    }

    @Override
    public final void close() {
        Deadlines.despiteInterrupt(() -> {
            beginClose();
            finishClose(Deadlines.after(spec.settings().get(CoreSettings.CLOSE_GRACE)));
        });
    }

    @Override
    public final String name() {
        return spec.name();
    }

    @Override
    public final InterfaceType type() {
        return spec.type();
    }

    @Override
    public List<ProtocolType> protocols() {
        return Objects.requireNonNull(attachment).protocols();
    }

    @Override
    public final String toString() {
        return spec.toString();
    }
}
