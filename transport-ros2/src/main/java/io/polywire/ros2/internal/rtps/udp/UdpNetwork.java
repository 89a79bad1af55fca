package io.polywire.ros2.internal.rtps.udp;

import io.polywire.ros2.internal.rtps.Network;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.PortUnreachableException;
import java.net.SocketException;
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
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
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
    static final InetAddress LOOPBACK = ipv4(127, 0, 0, 1);
    private static final InetAddress ANY = ipv4(0, 0, 0, 0);
    private static final InetAddress GROUP = ipv4(239, 255, 0, 1);

    /** An RTPS header alone, which every implementation ignores. */
    private static final byte[] PROBE = Arrays.copyOf(new byte[] {'R', 'T', 'P', 'S', 2, 3}, 20);

    private final Reach reach;
    private final Selector selector;
    private final DatagramChannel unicast;
    private final Ports ports;
    private final InetSocketAddress self;
    private final List<InetSocketAddress> searchTargets = new ArrayList<>();

    // Replaced by the event thread.
    private volatile Interfaces interfaces;
    private volatile @Nullable DatagramChannel multicast;

    /** Guarded by the participant's lock. */
    private long sendFailures;

    /** Binds the first free port of the domain. */
    public UdpNetwork(Ports ports, Reach reach) throws IOException {
        this.reach = reach;
        this.ports = ports;
        interfaces = Interfaces.list(reach);
        InetAddress bound = addressToBind();
        List<Closeable> opened = new ArrayList<>();
        try {
            selector = Selector.open();
            opened.add(selector);
            unicast = openChannel();
            opened.add(unicast);
            int index = bindFirstFree(bound);
            self = new InetSocketAddress(bound.equals(ANY) ? LOOPBACK : bound, ports.unicast(index));
            unicast.register(selector, SelectionKey.OP_READ);
            multicast = joinGroup();
            planSearch(index);
        } catch (IOException e) {
            for (Closeable resource : opened) {
                resource.close();
            }
            throw e;
        }
    }

    /**
     * Takes up the interfaces that have come, gone or changed. It is called on any thread but the event thread, since
     * listing them can be slow.
     *
     * @return false if the one interface to use has a new address, which these sockets cannot move to
     */
    public boolean followInterfaces(Executor eventThread) throws SocketException {
        Interfaces now = Interfaces.list(reach);
        if (reach.isBoundToOneInterface() && !now.outward().isEmpty() && !now.has(self.getAddress())) {
            return false;
        }
        if (!now.equals(interfaces)) {
            eventThread.execute(() -> use(now));
        }
        return true;
    }

    /** The multicast socket is made anew, because the JDK fails to leave a group on a device that is gone. */
    private void use(Interfaces now) {
        Interfaces before = interfaces;
        interfaces = now;
        try (DatagramChannel old = multicast) {
            multicast = null;
            multicast = joinGroup();
        } catch (IOException e) {
            interfaces = before;
            LOG.debug("Cannot listen for ROS 2 nodes on {} yet", now.multicast(), e);
        }
    }

    @Override
    public InetSocketAddress self() {
        return self;
    }

    @Override
    public List<InetSocketAddress> addressesFor(InetSocketAddress destination) {
        List<HostInterface> outward = interfaces.outward();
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
        return address.isLoopbackAddress() || interfaces.has(address);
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
        for (HostInterface one : interfaces.multicast()) {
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
                DatagramChannel group = multicast) {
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
        DatagramChannel group = multicast;
        return group == null ? null : (InetSocketAddress) group.receive(buffer.clear());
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

    private InetAddress addressToBind() throws SocketException {
        if (!reach.isBoundToOneInterface()) {
            return reach.leavesHost() ? ANY : LOOPBACK;
        } else if (interfaces.outward().isEmpty()) {
            throw new SocketException(
                    "no interface '" + reach.networkInterface() + "' is up; there are " + interfaces.all());
        }
        return interfaces.outward().get(0).address();
    }

    private int bindFirstFree(InetAddress address) throws IOException {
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

    private @Nullable DatagramChannel joinGroup() throws IOException {
        if (!reach.subnet() || interfaces.multicast().isEmpty()) {
            return null;
        }
        DatagramChannel channel = openChannel();
        try {
            channel.setOption(StandardSocketOptions.SO_REUSEADDR, true);
            channel.bind(new InetSocketAddress(ANY, ports.multicast()));
            channel.register(selector, SelectionKey.OP_READ);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
        for (HostInterface one : interfaces.multicast()) {
            try {
                channel.join(GROUP, one.device());
            } catch (IOException e) {
                LOG.warn("Cannot listen for ROS 2 nodes on {}: {}", one, e.getMessage());
            }
        }
        return channel;
    }

    /** Of any two participants on a host, the one with the higher index looks for the other. */
    private void planSearch(int ownIndex) {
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
        if (reach.subnet() || !interfaces.multicast().isEmpty()) {
            searchTargets.add(new InetSocketAddress(GROUP, ports.multicast()));
        }
    }

    private static DatagramChannel openChannel() throws IOException {
        DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET);
        try {
            channel.configureBlocking(false);
            channel.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER_BYTES);
            return channel.setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BUFFER_BYTES);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private static InetAddress ipv4(int a, int b, int c, int d) {
        try {
            return InetAddress.getByAddress(new byte[] {(byte) a, (byte) b, (byte) c, (byte) d});
        } catch (UnknownHostException e) {
            throw new AssertionError("Four bytes are an address", e);
        }
    }
}
