package io.polywire.ros2.internal.envelope;

import io.polywire.InterfaceType;
import io.polywire.ros2.internal.rtps.Participant;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.spi.Binding;
import io.polywire.spi.Endpoint;
import io.polywire.spi.ExchangeHandler;
import io.polywire.spi.Presence;
import io.polywire.spi.PublisherBinding;
import io.polywire.spi.PublisherPort;
import io.polywire.spi.ServerLink;
import io.polywire.spi.SubscriberPort;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A node's dealings with other Polywire nodes. Exchanges and topics have a channel each, so that a flood of messages
 * does not hold up calls. Thread-safe.
 */
public final class Envelope {
    /** How much larger than its payload a sample can be. */
    public static final int MAX_OVERHEAD_BYTES = FrameFormat.MAX_OVERHEAD_BYTES;

    private final Participant participant;
    private final Directory serverDirectory = new Directory();
    private final Directory topicDirectory = new Directory();
    private final Servers servers = new Servers();
    private final Clients clients = new Clients();
    private final Polls serverPolls;
    private final Polls topicPolls;
    private final Topics topics;

    /** Creates the channels. The participant's event thread must not run yet. */
    public Envelope(Participant participant, Identity identity) {
        this.participant = participant;
        var exchangeChannel = new Channel(participant, "polywire/exchanges", identity);
        var topicChannel = new Channel(participant, "polywire/topics", identity);
        serverPolls = new Polls(participant, serverDirectory);
        topicPolls = new Polls(participant, topicDirectory);
        topics = new Topics(participant, topicChannel, topicDirectory);
        // The directory comes before the clients, so that a link is gone by the time its calls fail.
        List.of(serverDirectory, servers, clients, serverPolls).forEach(exchangeChannel::addListener);
        List.of(topicDirectory, topics, topicPolls).forEach(topicChannel::addListener);
    }

    /** Whether both channels have a session with this node. */
    public boolean isConnectedTo(GuidPrefix node) {
        return Stream.of(serverDirectory, topicDirectory)
                .allMatch(directory -> directory.sessions().stream()
                        .anyMatch(session -> session.prefix().equals(node)));
    }

    /** Starts a server unless a peer has or is starting its rival. The future then holds nothing. */
    public CompletableFuture<Optional<Binding>> serve(Endpoint endpoint, ExchangeHandler handler, Duration timeout) {
        var outcome = new CompletableFuture<Optional<Binding>>();
        int handle = serverDirectory.newHandle();
        Binding binding = () -> {
            servers.remove(handle);
            participant.execute(() -> serverDirectory.withdraw(handle));
        };
        participant.execute(() -> serverPolls.start(endpoint, timeout, granted -> {
            if (granted) {
                servers.add(handle, handler);
                serverDirectory.announce(handle, endpoint);
            }
            if (!outcome.complete(granted ? Optional.of(binding) : Optional.empty())) {
                binding.close();
            }
        }));
        return outcome;
    }

    public Binding connect(Endpoint client, Presence<ServerLink> presence) {
        InterfaceType wanted =
                client.type() == InterfaceType.CLIENT ? InterfaceType.SERVER : InterfaceType.ACTION_SERVER;
        var watch = new Watch<>(client.name(), wanted, presence, clients::link);
        participant.execute(() -> serverDirectory.watch(watch));
        return () -> participant.execute(() -> serverDirectory.unwatch(watch));
    }

    public PublisherBinding advertise(Endpoint endpoint, PublisherPort port) {
        return topics.advertise(endpoint, port);
    }

    public Binding subscribe(Endpoint endpoint, SubscriberPort port) {
        return topics.subscribe(endpoint, port);
    }

    /** Lists the endpoints of all Polywire nodes, once they have answered or the time has passed. */
    public CompletableFuture<List<Endpoint>> discover(Duration timeout) {
        var outcome = new CompletableFuture<List<Endpoint>>();
        var pending = new AtomicInteger(2);
        Consumer<Boolean> answered = granted -> {
            if (pending.decrementAndGet() == 0) {
                outcome.complete(Stream.concat(serverDirectory.endpoints(), topicDirectory.endpoints())
                        .toList());
            }
        };
        participant.execute(() -> {
            serverPolls.start(null, timeout, answered);
            topicPolls.start(null, timeout, answered);
        });
        return outcome;
    }
}
