package io.polywire.zenoh.internal.node;

import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.session.SetupException;
import io.polywire.zenoh.internal.session.ZenohId;
import io.polywire.zenoh.internal.wire.Identity;
import io.polywire.zenoh.internal.wire.MalformedException;
import io.polywire.zenoh.internal.wire.Role;
import io.polywire.zenoh.internal.wire.ScoutingMessage;
import io.polywire.zenoh.internal.wire.ScoutingMessage.Hello;
import io.polywire.zenoh.internal.wire.ScoutingMessage.Scout;
import io.polywire.zenoh.internal.wire.WireReader;
import io.polywire.zenoh.internal.wire.WireWriter;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds nodes by multicast. A client looks for routers and peers and is not found itself; a peer also answers others'
 * scouts with its endpoints. Thread-safe.
 */
final class Scouting {
    private static final Logger LOG = LoggerFactory.getLogger(Scouting.class);
    private static final int MAX_DATAGRAM = 8192;
    private static final int MAX_LOCATORS = 8;

    private final Identity self;
    private final InetSocketAddress group;
    private final List<NetworkInterface> interfaces;
    private final List<Locator> listening;
    private final List<Locator> configured;
    private final BiConsumer<ZenohId, List<Locator>> found;
    private final DatagramChannel unicast;
    private final List<DatagramChannel> sockets = new ArrayList<>();

    Scouting(Identity self, NodeConfig config, List<Locator> listening, BiConsumer<ZenohId, List<Locator>> found)
            throws IOException {
        NodeConfig.Multicast multicast = config.scouting().orElseThrow();
        this.self = self;
        this.group = multicast.group();
        this.interfaces = interfaces(multicast);
        this.listening = listening;
        this.configured = Stream.concat(config.listen().stream(), config.connect().stream())
                .toList();
        this.found = found;
        try {
            unicast = open().bind(null);
            if (self.role() == Role.PEER) {
                DatagramChannel member = open().setOption(StandardSocketOptions.SO_REUSEADDR, true);
                member.bind(new InetSocketAddress(group.getPort()));
                for (NetworkInterface each : interfaces) {
                    member.join(group.getAddress(), each);
                }
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    private DatagramChannel open() throws IOException {
        DatagramChannel socket = DatagramChannel.open(StandardProtocolFamily.INET);
        sockets.add(socket);
        return socket;
    }

    private static List<NetworkInterface> interfaces(NodeConfig.Multicast multicast) throws IOException {
        if (multicast.interfaceName().isPresent()) {
            String name = multicast.interfaceName().get();
            NetworkInterface named = NetworkInterface.getByName(name);
            if (named == null) {
                throw new SetupException("there is no network interface " + name + " with an address");
            }
            return List.of(named);
        }
        var usable = new ArrayList<NetworkInterface>();
        for (NetworkInterface each : NetworkInterface.networkInterfaces().toList()) {
            if (each.isUp()
                    && (each.supportsMulticast() || each.isLoopback())
                    && addresses(each).findAny().isPresent()) {
                usable.add(each);
            }
        }
        return usable;
    }

    private static Stream<InetAddress> addresses(NetworkInterface each) {
        return each.inetAddresses().filter(Inet4Address.class::isInstance);
    }

    void start(Executor pool) {
        sockets.forEach(socket -> pool.execute(() -> receive(socket)));
    }

    synchronized void scout() {
        for (NetworkInterface each : interfaces) {
            try {
                unicast.setOption(StandardSocketOptions.IP_MULTICAST_IF, each);
                send(new Scout(Set.of(Role.ROUTER, Role.PEER), self.id()), group);
            } catch (IOException e) {
                LOG.debug("Cannot scout on {}", each.getName(), e);
            }
        }
    }

    private void send(ScoutingMessage message, InetSocketAddress to) throws IOException {
        var out = new WireWriter();
        message.write(out);
        unicast.send(out.view(), to);
    }

    private void receive(DatagramChannel socket) {
        ByteBuffer datagram = ByteBuffer.allocate(MAX_DATAGRAM);
        while (socket.isOpen()) {
            try {
                var from = (InetSocketAddress) socket.receive(datagram.clear());
                ScoutingMessage message =
                        ScoutingMessage.read(new WireReader(datagram.array(), 0, datagram.position()));
                if (message instanceof Hello hello && hello.sender().role() != Role.CLIENT) {
                    found.accept(hello.sender().id(), usable(hello, configured));
                } else if (message instanceof Scout scout && isFor(scout)) {
                    send(new Hello(self, advertised(from.getAddress())), from);
                }
            } catch (MalformedException e) {
                LOG.debug("Ignoring a datagram on the scouting port: {}", e.getMessage());
            } catch (IOException e) {
                LOG.trace("Scouting failed, or has been stopped", e);
            }
        }
    }

    private boolean isFor(Scout scout) {
        return self.role() == Role.PEER
                && scout.wanted().contains(Role.PEER)
                && !self.id().equals(scout.sender());
    }

    /** The endpoints that the scout can reach, with each address of the machine in place of "any address". */
    private List<String> advertised(InetAddress scout) throws IOException {
        boolean sameMachine = isOwn(scout);
        var locators = new ArrayList<String>();
        for (Locator locator : listening) {
            if (locator.protocol() == Locator.Protocol.UNIX) {
                continue;
            }
            InetAddress bound = InetAddress.getByName(locator.host());
            if (bound.isAnyLocalAddress()) {
                interfaces.stream()
                        .flatMap(Scouting::addresses)
                        .filter(address -> sameMachine || !address.isLoopbackAddress())
                        .forEach(address -> locators.add(locator.at(address.getHostAddress(), locator.port())
                                .toString()));
            } else if (sameMachine || !bound.isLoopbackAddress()) {
                locators.add(locator.toString());
            }
        }
        return locators;
    }

    private static boolean isOwn(InetAddress address) throws SocketException {
        return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
    }

    /**
     * Picks the endpoints worth dialling. Anybody can send a hello, so it chooses no file and no option, and a node
     * that is set up for TLS follows it only to TLS endpoints, with its own certificates.
     */
    static List<Locator> usable(Hello hello, List<Locator> configured) {
        Locator template = configured.stream()
                .filter(locator -> locator.protocol() == Locator.Protocol.TLS)
                .findFirst()
                .orElse(new Locator(Locator.Protocol.TCP, "", 0, Map.of()));
        var usable = new ArrayList<Locator>();
        for (String text : hello.locators()) {
            try {
                Locator offered = Locator.parse(text.split("[?#]", 2)[0]);
                if (offered.protocol() == template.protocol() && usable.size() < MAX_LOCATORS) {
                    usable.add(template.at(offered.host(), offered.port()));
                }
            } catch (IllegalArgumentException otherKind) {
                LOG.trace("A scouted node has an endpoint of a kind that is not supported", otherKind);
            }
        }
        return usable;
    }

    void close() {
        for (DatagramChannel socket : sockets) {
            try {
                socket.close();
            } catch (IOException e) {
                LOG.debug("Cannot close a scouting socket", e);
            }
        }
    }
}
