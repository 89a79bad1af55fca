package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.link.Connection;
import io.polywire.zenoh.internal.link.Handshake;
import io.polywire.zenoh.internal.link.Limits;
import io.polywire.zenoh.internal.link.Link;
import io.polywire.zenoh.internal.link.Listener;
import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.link.Pipe;
import io.polywire.zenoh.internal.link.Terms;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.NetworkMessage;
import io.polywire.zenoh.internal.wire.Role;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Stands in for {@code zenohd} in tests of client mode, with the rules of {@link RoutingRules}. It shares the
 * transport's codec and links, so it proves nothing about those.
 */
public final class RouterModel implements AutoCloseable {
    /** Shorter than a real router's ten seconds, for the tests of a silent one. */
    private static final Duration LEASE = Duration.ofSeconds(4);

    private final PlainScheduler scheduler = new PlainScheduler();
    private final List<String> violations = new CopyOnWriteArrayList<>();
    private final List<Connection> connections = new CopyOnWriteArrayList<>();
    private Locator locator = Locator.loopback(0);
    private Listener listener;

    /** Starts it, at the same port as before, and returns its endpoint. */
    public synchronized String start() throws IOException {
        Listener bound = Listener.bind(locator);
        listener = bound;
        locator = bound.locator();
        var rules = new RoutingRules(scheduler, violations::add);
        var self = new Identity(new ZenohId(1, System.nanoTime() << 32), Role.ROUTER);
        scheduler.execute(() -> {
            while (bound.isOpen()) {
                try {
                    admit(bound.accept(), bound, self, rules);
                } catch (IOException stopped) {
                    bound.close();
                }
            }
        });
        return endpoint();
    }

    private synchronized void admit(Connection connection, Listener by, Identity self, RoutingRules rules) {
        if (!by.isOpen()) {
            connection.close();
            return;
        }
        connections.removeIf(old -> !old.isOpen());
        connections.add(connection);
        scheduler.execute(() -> {
            try {
                var handshake = new Handshake(connection, self, LEASE, System.nanoTime() + Nodes.BOUND.toNanos());
                Terms terms = handshake.answer(handshake.awaitGreeting(), true);
                serve(new Link(connection, terms, new Limits(64 << 20), Nodes::spinner), rules);
            } catch (IOException notZenoh) {
                connection.close();
            }
        });
    }

    private void serve(Link link, RoutingRules rules) {
        RoutingRules.Client client = rules.join(link);
        link.start(scheduler, new Pipe.Receiver() {
            @Override
            public void receive(NetworkMessage message) {
                rules.route(client, message);
            }

            @Override
            public void closed(String reason) {
                rules.leave(client);
            }
        });
    }

    public synchronized String endpoint() {
        return locator.toString();
    }

    /** Drops every link without a word, as a killed router does. */
    public synchronized void stop() {
        if (listener != null) {
            listener.close();
        }
        connections.forEach(Connection::close);
    }

    /** Fails if a client sent something that a real router would have refused. */
    @Override
    public void close() {
        stop();
        scheduler.close();
        if (!violations.isEmpty()) {
            throw new AssertionError("A router would have refused: " + violations);
        }
    }
}
