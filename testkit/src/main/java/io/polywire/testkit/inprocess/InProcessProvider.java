package io.polywire.testkit.inprocess;

import io.polywire.ProtocolType;
import io.polywire.spi.Settings;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import java.util.Objects;
import java.util.Optional;

/**
 * Connects the factories that are given this same instance, and no others. Payloads are encoded as on any transport.
 * Thread-safe.
 *
 * <pre>{@code
 * var wire = new InProcessProvider();
 * var one = InterfaceFactory.builder("one").provider(wire).setting("chain", "inprocess").build();
 * var two = InterfaceFactory.builder("two").provider(wire).setting("chain", "inprocess").build();
 * }</pre>
 *
 * <p>It takes part only in a chain that names it. A factory that names it without being given an instance gets one of
 * its own, which connects that factory's interfaces.
 */
public final class InProcessProvider implements TransportProvider {
    private final ProtocolType protocol;
    private final Hub hub = new Hub();

    /** Makes one with the id {@code inprocess}. */
    public InProcessProvider() {
        this(ProtocolType.IN_PROCESS);
    }

    /** Makes one with another id, so that it can stand in for that transport, or be the second of a chain. */
    public InProcessProvider(ProtocolType protocol) {
        this.protocol = Objects.requireNonNull(protocol, "protocol");
    }

    /** Fails like a broker that is killed: exchanges under way are lost, and nothing passes until {@link #resume()}. */
    public void cut() {
        hub.cut();
    }

    /** Ends a {@link #cut()}. Factories take the transport up again by themselves. */
    public void resume() {
        hub.resume();
    }

    @Override
    public ProtocolType protocol() {
        return protocol;
    }

    @Override
    public Optional<String> whyNotByDefault(Settings settings) {
        return Optional.of("not in the default chain: name it in the setting chain");
    }

    @Override
    public Transport create(TransportContext context) {
        return new InProcessTransport(hub, context);
    }
}
