package io.polywire.cli.session;

import io.polywire.Delivery;
import io.polywire.DiscoveredInterface;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceType;
import io.polywire.Publisher;
import io.polywire.Qos;
import io.polywire.Subscriber;
import io.polywire.cli.payload.Form;
import io.polywire.cli.payload.Kind;
import io.polywire.cli.payload.Shape;
import io.polywire.cli.payload.TypeOptions;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that uses a topic, and the search for that topic's other side. */
public final class TopicOptions {
    private static final Duration PAUSE = Duration.ofMillis(200);

    /** How long a publisher waits for the further subscribers that it has seen, once it has one. */
    private static final Duration STRAGGLERS = Duration.ofSeconds(1);

    enum Profile {
        RELIABLE,
        BEST_EFFORT,
        LATCHED
    }

    /**
     * An open publisher.
     *
     * @param publisher where to publish
     * @param form the form of its messages
     */
    public record Outlet(Publisher<Object> publisher, Form form) {}

    @Option(
            names = "--qos",
            paramLabel = "QOS",
            description = "reliable, best_effort or latched. By default what fits the other side.")
    private @Nullable Profile profile;

    @Mixin
    private TypeOptions types = new TypeOptions();

    /**
     * Subscribes until the future is done, or until no message has come for the time limit, if the user gave one. Until
     * the first message, it keeps looking for publishers, and subscribes anew if they need another form or QoS.
     */
    public void listen(
            Session session, String givenName, boolean opaque, BiConsumer<Form, Object> each, CompletableFuture<?> done)
            throws InterruptedException {
        String name = Session.absolute(givenName);
        AtomicLong lastHeard = new AtomicLong();
        AtomicBoolean heard = new AtomicBoolean();
        Subscriber subscriber = null;
        String terms = "";
        do {
            if (!heard.get()) {
                List<DiscoveredInterface> peers = session.look(Kind.TOPIC, name);
                Shape shape = shape(name, peers, InterfaceType.PUBLISHER, opaque);
                Qos qos = given().orElseGet(() -> toAsk(only(InterfaceType.PUBLISHER, peers)));
                if (!heard.get() && (subscriber == null || (!peers.isEmpty() && !terms.equals(shape + " " + qos)))) {
                    if (subscriber != null) {
                        subscriber.close();
                    }
                    Consumer<Object> callback = message -> {
                        lastHeard.set(System.nanoTime());
                        heard.set(true);
                        each.accept(shape.form(0), message);
                    };
                    subscriber = session.factory()
                            .createSubscriber(shape.topic(qos), callback, shape.restrict(InterfaceOptions.defaults()));
                    terms = shape + " " + qos;
                    lastHeard.set(System.nanoTime());
                }
            }
            if (session.isOver(lastHeard.get()) && session.givenTimeout().isPresent() && !done.isDone()) {
                throw new InterfaceException(
                        ErrorCode.DEADLINE_EXCEEDED,
                        Delivery.UNKNOWN,
                        "No message came on " + name + " for "
                                + session.timeout().toMillis() + " ms");
            }
        } while (!awaitDone(done));
    }

    private static boolean awaitDone(CompletableFuture<?> done) throws InterruptedException {
        try {
            done.get(PAUSE.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (TimeoutException | ExecutionException e) {
            return done.isDone();
        }
    }

    /** Returns a publisher that fits the topic's subscribers, once at least this many will get its next message. */
    public Outlet publish(Session session, String givenName, int subscribers) throws InterruptedException {
        String name = Session.absolute(givenName);
        long start = System.nanoTime();
        Outlet outlet = null;
        String terms = "";
        boolean ready = false;
        while (true) {
            List<DiscoveredInterface> peers = session.look(Kind.TOPIC, name);
            List<DiscoveredInterface> audience = only(InterfaceType.SUBSCRIBER, peers);
            Shape shape = shape(name, peers, InterfaceType.SUBSCRIBER, false);
            Qos qos = given().orElseGet(() -> toOffer(audience));
            if (outlet == null || !terms.equals(shape + " " + qos)) {
                if (outlet != null) {
                    outlet.publisher().close();
                }
                outlet = new Outlet(
                        session.factory()
                                .createPublisher(shape.topic(qos), shape.restrict(InterfaceOptions.defaults())),
                        shape.form(0));
                terms = shape + " " + qos;
                ready = false;
            }
            // A subscriber that came after the look may need another form, so it takes one more look.
            boolean confirmed = ready || !audience.isEmpty() || subscribers == 0;
            ready = outlet.publisher().awaitSubscribers(subscribers, PAUSE);
            if (ready && confirmed) {
                outlet.publisher().awaitSubscribers(audience.size(), STRAGGLERS);
                return outlet;
            }
            if (session.isOver(start) && !ready) {
                throw session.nobody(
                        subscribers == 1 ? "matching subscriber" : "group of " + subscribers + " subscribers",
                        Kind.TOPIC,
                        name);
            }
        }
    }

    private Shape shape(String name, List<DiscoveredInterface> peers, InterfaceType preferred, boolean opaque) {
        // Another run of this command may only be guessing, so it counts last.
        Comparator<DiscoveredInterface> order = Comparator.<DiscoveredInterface, Boolean>comparing(
                        peer -> peer.module().equals(Session.MODULE))
                .thenComparing(peer -> peer.type() != preferred);
        return types.given(Kind.TOPIC, name)
                .or(() -> peers.stream().min(order).map(peer -> types.fitting(peer, opaque)))
                .orElseGet(() -> types.unannounced(Kind.TOPIC, name));
    }

    private Optional<Qos> given() {
        return Optional.ofNullable(profile).map(chosen -> switch (chosen) {
            case RELIABLE -> Qos.reliable();
            case BEST_EFFORT -> Qos.bestEffort();
            case LATCHED -> Qos.latched();
        });
    }

    /** Returns the most that every publisher offers. */
    private static Qos toAsk(List<DiscoveredInterface> publishers) {
        boolean reliable = publishers.stream().allMatch(peer -> peer.qos().reliability() == Qos.Reliability.RELIABLE);
        boolean latched = !publishers.isEmpty() && publishers.stream().allMatch(TopicOptions::isLatched);
        return (reliable ? Qos.reliable() : Qos.bestEffort())
                .withDurability(latched ? Qos.Durability.TRANSIENT_LOCAL : Qos.Durability.VOLATILE);
    }

    /** Returns the least that satisfies every subscriber. */
    private static Qos toOffer(List<DiscoveredInterface> subscribers) {
        return subscribers.stream().anyMatch(TopicOptions::isLatched) ? Qos.latched() : Qos.reliable();
    }

    private static boolean isLatched(DiscoveredInterface peer) {
        return peer.qos().durability() == Qos.Durability.TRANSIENT_LOCAL;
    }

    private static List<DiscoveredInterface> only(InterfaceType type, List<DiscoveredInterface> peers) {
        return peers.stream().filter(peer -> peer.type() == type).toList();
    }
}
