package io.polywire.systemtests.soak.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.systemtests.soak.rig.Orders;
import io.polywire.systemtests.soak.rig.Wiring;
import io.polywire.testbrokers.Programs;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.EventRecorder;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that connect to each socket of a server in a small heap, and do not speak its protocol or may not. */
@Tag("soak")
class BadPeerTest {
    private static final int OF_EACH_KIND = 25;

    private static final String TRY_TO_CONNECT = """
            import socket, sys
            try:
                socket.socket(socket.AF_UNIX).connect(sys.argv[1])
                print("connected")
            except PermissionError:
                print("refused")
            """;

    /** Each transport's opening bytes, up to the length of a first frame that is as long as the field allows. */
    @ParameterizedTest
    @CsvSource({
        "uds,7fffffff00110100",
        "shm,504c595301ff",
        "grpc,505249202a20485454502f322e300d0a0d0a534d0d0a0d0affffff040000000000",
        "zenoh,ffff0109"
    })
    void eachBadConnectionIsDroppedAndOtherClientsNoticeNothing(String transport, String hugeFrame) throws IOException {
        byte[] huge = HexFormat.of().parseHex(hugeFrame);
        byte[] noise = new byte[4096];
        new Random(1).nextBytes(noise);
        EventRecorder events = new EventRecorder();
        List<SocketChannel> open = new ArrayList<>();
        try (Wiring wiring = new Wiring(2, List.of(transport)).set("call_timeout", Wait.PATIENCE);
                ChildJvm server = Resident.start(wiring, 0, Map.of());
                InterfaceFactory bystander = wiring.open(1, events)) {
            Orders.give(server, "serve");
            List<SocketAddress> addresses = new ArrayList<>();
            sockets(wiring).forEach(file -> addresses.add(UnixDomainSocketAddress.of(file)));
            Optional.ofNullable(wiring.settings(0).get(transport + ".listen"))
                    .map(address -> Integer.parseInt(address.substring(address.lastIndexOf(':') + 1)))
                    .ifPresent(port -> addresses.add(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)));
            assertThat(addresses).isNotEmpty();
            Client<String, String> client = bystander.createClient(Resident.ECHO);
            assertThat(client.call("before")).isEqualTo("before");
            long descriptors = Long.parseLong(Orders.give(server, "descriptors"));
            int losses = events.of(InterfaceEvent.Kind.PEER_LOST).size();

            for (SocketAddress address : addresses) {
                for (byte[] bytes : List.of(new byte[0], Arrays.copyOf(huge, huge.length / 2), noise, huge)) {
                    for (int i = 0; i < OF_EACH_KIND; i++) {
                        open.add(SocketChannel.open(address));
                        send(open.get(open.size() - 1), bytes);
                    }
                }
            }

            Wait.until(() -> "the server to drop " + open.size() + " more", () -> {
                assertThat(client.call("meanwhile")).isEqualTo("meanwhile");
                open.removeIf(BadPeerTest::closeIfEnded);
                return open.isEmpty();
            });
            assertThat(events.of(InterfaceEvent.Kind.PEER_LOST)).hasSize(losses);
            Wait.until(
                    "the descriptors to be closed",
                    () -> Long.parseLong(Orders.give(server, "descriptors")) <= descriptors);
        } finally {
            for (SocketChannel channel : open) {
                channel.close();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"uds", "shm", "grpc"})
    void anotherUserIsRefused(String transport) throws IOException {
        try (Wiring wiring = new Wiring(1, List.of(transport));
                InterfaceFactory server = wiring.open(0, event -> {})) {
            server.createServer(Resident.ECHO, request -> request);
            // The folders must not be what keeps the other user out.
            for (Path folder : List.of(wiring.folder(), wiring.runDirectory())) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx--x--x"));
            }
            assertThat(sockets(wiring))
                    .isNotEmpty()
                    .allSatisfy(socket -> assertThat(connectAsNobody(socket)).isEqualTo("refused"));
        }
    }

    private static String connectAsNobody(Path socket) {
        return Programs.run(
                "setpriv",
                "--reuid=65534",
                "--regid=65534",
                "--clear-groups",
                "/usr/bin/python3",
                "-I",
                "-c",
                TRY_TO_CONNECT,
                socket.toString());
    }

    private static List<Path> sockets(Wiring wiring) {
        return wiring.files().stream()
                .filter(file -> Files.exists(file) && !Files.isRegularFile(file))
                .toList();
    }

    private static void send(SocketChannel channel, byte[] bytes) throws IOException {
        channel.configureBlocking(false);
        try {
            channel.write(ByteBuffer.wrap(bytes));
        } catch (IOException droppedAlready) {
            channel.close();
        }
    }

    private static boolean closeIfEnded(SocketChannel channel) {
        try {
            if (channel.read(ByteBuffer.allocate(4096)) >= 0) {
                return false;
            }
        } catch (IOException reset) {
            // That is an end too.
        }
        try {
            channel.close();
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
