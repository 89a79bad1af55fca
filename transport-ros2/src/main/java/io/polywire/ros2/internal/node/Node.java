package io.polywire.ros2.internal.node;

import io.polywire.ros2.internal.envelope.Envelope;
import io.polywire.ros2.internal.envelope.Identity;
import io.polywire.ros2.internal.rtps.Participant;
import io.polywire.ros2.internal.rtps.ParticipantConfig;
import io.polywire.ros2.internal.rtps.PeerView;
import io.polywire.ros2.internal.rtps.udp.EventLoop;
import io.polywire.ros2.internal.rtps.udp.Ports;
import io.polywire.ros2.internal.rtps.udp.Reach;
import io.polywire.ros2.internal.rtps.udp.UdpNetwork;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.stock.StockNode;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Scheduler;
import io.polywire.spi.Settings;
import io.polywire.spi.TransportContext;
import io.polywire.spi.support.Spinner;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running ROS 2 node: its sockets, its participant and its event thread. Thread-safe. */
final class Node {
    private static final Logger LOG = LoggerFactory.getLogger(Node.class);

    /** How long after the start the nodes of other hosts are given to answer. */
    private static final Duration REMOTE_ANSWER_TIME = Duration.ofMillis(200);
    /** How long a node that holds a port on this host is given. It may be starting, or may never answer. */
    private static final Duration LOCAL_ANSWER_TIME = Duration.ofSeconds(2);

    private static final Duration INTERFACE_PAUSE = Duration.ofSeconds(1);
    private static final Duration FLUSH_TIME = Duration.ofSeconds(1);
    private static final Duration STOP_TIME = Duration.ofSeconds(2);
    private static final long POLL_NANOS = Duration.ofMillis(1).toNanos();

    private final UdpNetwork network;
    private final Participant participant;
    private final Envelope envelope;
    private final StockNode stock;
    private final boolean leavesHost;
    private final Scheduler.Timer interfaceWatch;
    private final long startedAt = System.nanoTime();
    private final List<InetSocketAddress> neighbours;
    private final CountDownLatch stopped = new CountDownLatch(1);

    private volatile boolean stopping;
    private volatile boolean settled;

    Node(TransportContext context, NodeOptions options) throws IOException {
        Settings settings = context.settings();
        int maxMessageSize = settings.get(CoreSettings.MAX_MESSAGE_SIZE);
        Reach reach = options.resolve();
        leavesHost = reach.leavesHost();
        network = new UdpNetwork(new Ports(options.domainId()), reach);
        neighbours = network.searchTargets().stream()
                .filter(target -> network.isLocal(target.getAddress()) && !network.isClosed(target))
                .toList();
        var config = new ParticipantConfig(
                GuidPrefix.random(new SecureRandom()),
                options.domainId(),
                settings.get(CoreSettings.LIVENESS_TIMEOUT),
                maxMessageSize + Envelope.MAX_OVERHEAD_BYTES,
                StockNode.MARK);
        participant = new Participant(config, network, System::nanoTime);
        envelope = new Envelope(participant, new Identity(context.moduleName(), context.moduleId(), maxMessageSize));
        stock = new StockNode(
                participant,
                peer -> !peer.isPolywire(),
                settings.find(Ros2Keys.NODE_NAME).orElse(context.moduleName()),
                settings.get(Ros2Keys.GRAPH_FORMAT));
        var loop = new EventLoop(network, participant, new Spinner(settings));
        Scheduler scheduler = context.scheduler();
        scheduler.read(() -> step(loop, context));
        interfaceWatch = leavesHost
                ? scheduler.every(INTERFACE_PAUSE, () -> scheduler.execute(() -> followInterfaces(context)))
                : () -> {};
    }

    Envelope envelope() {
        return envelope;
    }

    StockNode stock() {
        return stock;
    }

    List<PeerView> peers() {
        return participant.peers();
    }

    /** Waits until the nodes that were there before this one have been met, or have had their time. */
    void awaitSettled(Duration limit) {
        if (!settled) {
            settled = waitUntil(this::hasMetEarlierNodes, limit);
        }
    }

    /** Waits until every known participant has told of its endpoints. */
    void awaitAnnouncements(Duration limit) {
        waitUntil(() -> peers().stream().allMatch(this::isKnownInFull), limit);
    }

    /** Delivers what is queued, as far as peers take it in time, and says goodbye. */
    void close() {
        interfaceWatch.cancel();
        boolean interrupted = Thread.interrupted();
        // Bindings close on the event thread, where one task may post another.
        var drained = new CountDownLatch(1);
        participant.execute(() -> participant.execute(drained::countDown));
        waitUntil(() -> stopped.getCount() == 0 || (drained.getCount() == 0 && participant.isFlushed()), FLUSH_TIME);
        stopping = true;
        network.wakeUp();
        waitUntil(() -> stopped.getCount() == 0, STOP_TIME);
        participant.leave();
        try {
            network.close();
        } catch (IOException e) {
            LOG.warn("Cannot close the ROS 2 sockets: {}", e.getMessage());
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean step(EventLoop loop, TransportContext context) {
        try {
            if (!stopping) {
                loop.step();
                return true;
            }
        } catch (IOException | RuntimeException e) {
            if (!stopping) {
                LOG.error("The ROS 2 event thread failed", e);
                context.lost("its event thread failed: " + e);
            }
        }
        stopped.countDown();
        return false;
    }

    private void followInterfaces(TransportContext context) {
        try {
            if (!network.followInterfaces(participant) && !stopping) {
                context.lost("the interface in " + Ros2Keys.INTERFACE + " has a new address");
            }
        } catch (SocketException e) {
            LOG.debug("Cannot list the network interfaces, as when one goes away meanwhile", e);
        }
    }

    private boolean hasMetEarlierNodes() {
        Duration age = Duration.ofNanos(System.nanoTime() - startedAt);
        if (age.compareTo(LOCAL_ANSWER_TIME) > 0) {
            return true;
        }
        List<PeerView> peers = peers();
        Set<Integer> ports = peers.stream()
                .map(PeerView::address)
                .filter(address -> network.isLocal(address.getAddress()))
                .map(InetSocketAddress::getPort)
                .collect(Collectors.toSet());
        return (!leavesHost || age.compareTo(REMOTE_ANSWER_TIME) > 0)
                && peers.stream().filter(peer -> peer.data().isPolywire()).allMatch(this::isKnownInFull)
                && neighbours.stream().allMatch(one -> ports.contains(one.getPort()) || network.isClosed(one));
    }

    private boolean isKnownInFull(PeerView peer) {
        return peer.data().isPolywire() ? envelope.isConnectedTo(peer.data().prefix()) : peer.upToDate();
    }

    /** These waits are rare and short, so they look again and again rather than have every event signal them. */
    private static boolean waitUntil(BooleanSupplier condition, Duration limit) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start >= limit.toNanos()
                    || Thread.currentThread().isInterrupted()) {
                return false;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        return true;
    }
}
