package io.polywire.ros2.internal.rtps.udp;

import io.polywire.ros2.internal.rtps.Network;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.PortUnreachableException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A participant's sockets: one for all unicast traffic, and one for multicast announcements. They never block, so the
 * interrupt of a thread that sends cannot close them.
 */
public final class UdpNetwork implements Network, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(UdpNetwork.class);

    /** How many participants are looked for on a host: as many as ROS itself looks for without multicast. */
    private static final int SEARCHED_INDEXES = 32;

    private static final int SOCKET_BUFFER_BYTES = 4 << 20;
    private static final InetAddress LOOPBACK = ipv4(127, 0, 0, 1);
    private static final InetAddress ANY = ipv4(0, 0, 0, 0);
    private static final InetAddress GROUP = ipv4(239, 255, 0, 1);

    /** An RTPS header alone, which every implementation ignores. */
    private static final byte[] PROBE = Arrays.copyOf(new byte[] {'R', 'T', 'P', 'S', 2, 3}, 20);

    private final Reach reach;
    private final Selector selector;
    private final DatagramChannel unicast;
    private final @Nullable DatagramChannel multicast;
    private final InetSocketAddress self;
    private final Set<InetAddress> hostAddresses;
    private final List<HostInterface> outward;
    private final List<HostInterface> multicastInterfaces;
    private final List<InetSocketAddress> searchTargets = new ArrayList<>();

    /** Guarded by the participant's lock. */
    private long sendFailures;

    /** Binds the first free port of the domain. */
    public UdpNetwork(Ports ports, Reach reach) throws IOException {
        this.reach = reach;
        List<HostInterface> all = HostInterface.all();
        hostAddresses = all.stream().map(HostInterface::address).collect(Collectors.toUnmodifiableSet());
        InetAddress bound;
        if (!reach.leavesHost()) {
            outward = List.of();
            bound = LOOPBACK;
        } else if (reach.networkInterface().isEmpty()) {
            outward = all.stream()
                    .filter(one -> !one.address().isLoopbackAddress())
                    .toList();
            bound = ANY;
        } else {
            outward = List.of(HostInterface.named(reach.networkInterface(), all));
            bound = outward.get(0).address();
        }
        multicastInterfaces = chooseMulticastInterfaces(all);
        List<Closeable> opened = new ArrayList<>();
        try {
            selector = Selector.open();
            opened.add(selector);
            unicast = openChannel(opened);
            int index = bindFirstFree(bound, ports);
            self = new InetSocketAddress(bound.equals(ANY) ? LOOPBACK : bound, ports.unicast(index));
            unicast.register(selector, SelectionKey.OP_READ);
            multicast = reach.subnet() && !multicastInterfaces.isEmpty() ? joinGroup(ports, opened) : null;
            planSearch(ports, index);
        } catch (IOException e) {
            for (Closeable resource : opened) {
                resource.close();
            }
            throw e;
        }
    }

    @Override
    public InetSocketAddress self() {
        return self;
    }

    @Override
    public List<InetSocketAddress> addressesFor(InetSocketAddress destination) {
        // A peer on this host may be confined to loopback, or may keep off it, so it is told of both.
        boolean sameHost = outward.isEmpty() || isLocal(destination.getAddress());
        Stream<InetAddress> onHost = sameHost ? Stream.of(self.getAddress()) : Stream.empty();
        return Stream.concat(outward.stream().map(HostInterface::address), onHost)
                .distinct()
                .map(address -> new InetSocketAddress(address, self.getPort()))
                .toList();
    }

    @Override
    public List<InetSocketAddress> searchTargets() {
        return Collections.unmodifiableList(searchTargets);
    }

    @Override
    public boolean isLocal(InetAddress address) {
        return address.isLoopbackAddress() || hostAddresses.contains(address);
    }

    /** Within one Linux host, the refusal of a datagram is back before the call that sent it returns. Thread-safe. */
    @Override
    public boolean isClosed(InetSocketAddress address) {
        try (DatagramChannel probe = DatagramChannel.open(StandardProtocolFamily.INET)) {
            probe.configureBlocking(false);
            probe.bind(new InetSocketAddress(self.getAddress(), 0)).connect(address);
            probe.write(ByteBuffer.wrap(PROBE));
            probe.read(ByteBuffer.allocate(1));
            return false;
        } catch (IOException e) {
            return e instanceof PortUnreachableException;
        }
    }

    @Override
    public void send(InetSocketAddress destination, ByteBuffer datagram) {
        if (!destination.getAddress().isMulticastAddress()) {
            sendOnce(destination, datagram, null);
            return;
        }
        for (HostInterface one : multicastInterfaces) {
            sendOnce(destination, datagram.duplicate(), one.device());
        }
    }

    @Override
    public void wakeUp() {
        selector.wakeup();
    }

    @Override
    public void close() throws IOException {
        try (selector;
                unicast;
                multicast) {
            LOG.debug("Closing {}", self);
        }
    }

    /** Takes a waiting unicast datagram, if there is one, and returns its source. */
    @Nullable
    InetSocketAddress receive(ByteBuffer buffer) throws IOException {
        return (InetSocketAddress) unicast.receive(buffer.clear());
    }

    @Nullable
    InetSocketAddress receiveMulticast(ByteBuffer buffer) throws IOException {
        return multicast == null ? null : (InetSocketAddress) multicast.receive(buffer.clear());
    }

    /** Whether the participant's reach lets it listen to this source. */
    boolean admits(InetSocketAddress source) {
        InetAddress host = source.getAddress();
        return reach.subnet()
                || (reach.localhost() ? isLocal(host) : source.equals(self))
                || reach.staticPeers().stream()
                        .anyMatch(peer -> peer.getAddress().equals(host));
    }

    /** Waits until a datagram arrives, {@link #wakeUp} is called or the time has passed. */
    void await(long nanos) throws IOException {
        selector.select(key -> {}, TimeUnit.NANOSECONDS.toMillis(nanos) + 1);
    }

    private void sendOnce(InetSocketAddress destination, ByteBuffer datagram, @Nullable NetworkInterface through) {
        try {
            if (through != null) {
                unicast.setOption(StandardSocketOptions.IP_MULTICAST_IF, through);
            }
            unicast.send(datagram, destination);
        } catch (IOException e) {
            // To the protocol this is one more lost datagram.
            if (Long.bitCount(++sendFailures) == 1 && unicast.isOpen()) {
                LOG.warn("Cannot send to {}: {} ({} so far)", destination, e.getMessage(), sendFailures);
            }
        }
    }

    /**
     * Where the loopback interface can multicast, Cyclone DDS listens to nothing else that could be guessed. So a
     * participant that keeps to its host announces itself there. The answers come by unicast.
     */
    private List<HostInterface> chooseMulticastInterfaces(List<HostInterface> all) {
        Stream<HostInterface> candidates = outward.isEmpty() && reach.localhost()
                ? all.stream().filter(one -> one.address().equals(LOOPBACK))
                : outward.stream().filter(one -> reach.subnet());
        return candidates.filter(HostInterface::multicast).toList();
    }

    private int bindFirstFree(InetAddress address, Ports ports) throws IOException {
        for (int index = 0; index < ports.indexes(); index++) {
            try {
                unicast.bind(new InetSocketAddress(address, ports.unicast(index)));
                return index;
            } catch (BindException taken) {
                LOG.trace("Port {} is taken", ports.unicast(index));
            }
        }
        throw new BindException("all " + ports.indexes() + " ports of domain " + ports.domainId() + " are taken");
    }

    private DatagramChannel joinGroup(Ports ports, List<Closeable> opened) throws IOException {
        DatagramChannel channel = openChannel(opened);
        channel.setOption(StandardSocketOptions.SO_REUSEADDR, true);
        channel.bind(new InetSocketAddress(ANY, ports.multicast()));
        for (HostInterface one : multicastInterfaces) {
            try {
                channel.join(GROUP, one.device());
            } catch (IOException e) {
                LOG.warn("Cannot listen for ROS 2 nodes on {}: {}", one, e.getMessage());
            }
        }
        channel.register(selector, SelectionKey.OP_READ);
        return channel;
    }

    /** Of any two participants on a host, the one with the higher index looks for the other. */
    private void planSearch(Ports ports, int ownIndex) {
        List<InetSocketAddress> hosts = new ArrayList<>(reach.staticPeers());
        if (reach.localhost()) {
            hosts.add(new InetSocketAddress(self.getAddress(), 0));
        }
        int indexes = Math.min(ports.indexes(), Math.max(SEARCHED_INDEXES, ownIndex));
        for (InetSocketAddress host : hosts) {
            if (host.getPort() != 0) {
                searchTargets.add(host);
            } else {
                IntStream.range(0, indexes)
                        .forEach(index ->
                                searchTargets.add(new InetSocketAddress(host.getAddress(), ports.unicast(index))));
            }
        }
        searchTargets.removeIf(self::equals);
        if (!multicastInterfaces.isEmpty()) {
            searchTargets.add(new InetSocketAddress(GROUP, ports.multicast()));
        }
    }

    private static DatagramChannel openChannel(List<Closeable> opened) throws IOException {
        DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET);
        opened.add(channel);
        channel.configureBlocking(false);
        channel.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER_BYTES);
        return channel.setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BUFFER_BYTES);
    }

    private static InetAddress ipv4(int a, int b, int c, int d) {
        try {
            return InetAddress.getByAddress(new byte[] {(byte) a, (byte) b, (byte) c, (byte) d});
        } catch (UnknownHostException e) {
            throw new AssertionError("Four bytes are an address", e);
        }
    }
}
