package io.polywire.systemtests.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceEvent;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Programs that connect to a server in a small heap and do not speak its protocol, or are not allowed to. */
class BadPeerTest {
    private static final int HELLO = 1;
    private static final int REQUEST = 7;
    private static final int MESSAGE_LIMIT = 16 << 20;

    private static final String TRY_TO_CONNECT = """
            import socket, sys
            try:
                socket.socket(socket.AF_UNIX).connect(sys.argv[1])
                print("connected")
            except PermissionError:
                print("refused")
            """;

    @RegisterExtension
    final Machine machine = new Machine();

    @Test
    void eachBadConnectionIsDroppedAndOtherClientsNoticeNothing() throws IOException {
        machine.set("connect_timeout", "2s");
        machine.set("liveness_timeout", "3s");
        ChildJvm server = Responder.serving(machine.startInHeap("64m", Responder.class));
        TokenCallers bystander =
                machine.closeLater(new TokenCallers(machine.factory().createClient(Responder.ECHO), 1));
        bystander.awaitMoreReplies(1);
        Footprint before = Footprint.of(server);
        byte[] noise = new byte[4096];
        new Random(1).nextBytes(noise);

        Map<String, SocketChannel> open = new LinkedHashMap<>();
        open.put("nothing", send());
        open.put("half a greeting", send(Arrays.copyOf(hello(), 12)));
        open.put("noise", send(noise));
        open.put("a 2 GB greeting", send(prefix(Integer.MAX_VALUE, 17, HELLO)));
        open.put("half a frame", send(hello(), prefix(100, 40, REQUEST), new byte[20]));
        open.put("noise after a greeting", send(hello(), noise));
        open.put("a 2 GB request", send(hello(), prefix(Integer.MAX_VALUE, 40, REQUEST), new byte[40]));
        open.put("a 4 GB request", send(hello(), prefix(-1, 40, REQUEST), new byte[40]));
        for (int i = 0; i < 16; i++) {
            // Each is within the limit, but together they promise four times the heap.
            open.put("empty promise " + i, send(hello(), prefix(MESSAGE_LIMIT, 40, REQUEST), new byte[1000]));
        }

        open.forEach((what, channel) -> Wait.until("the server to drop: " + what, () -> hasEnded(channel)));
        assertThat(server.isAlive()).as("alive; its log:%n%s", server.errors()).isTrue();
        assertThat(server.errors()).doesNotContain("OutOfMemoryError");
        bystander.awaitMoreReplies(1);
        assertThat(bystander.errors()).isEmpty();
        assertThat(bystander.surprises()).isEmpty();
        assertThat(machine.events().of(InterfaceEvent.Kind.PEER_LOST)).isEmpty();
        Wait.until("the descriptors to be closed", () -> Footprint.of(server).descriptors() <= before.descriptors());
    }

    @Test
    @Tag("interop")
    void anotherUserIsRefusedUnlessTheSettingsLetItIn() throws IOException, InterruptedException {
        // The test's own folder must not be what keeps the other user out.
        Files.setPosixFilePermissions(machine.file("."), PosixFilePermissions.fromString("rwx--x--x"));
        Path own = machine.file("own.sock");
        Responder.serving(Responder.serving(machine.start(Responder.class)), own);

        assertThat(connectAsNobody(machine.echoSocket())).isEqualTo("refused");
        assertThat(connectAsNobody(own)).isEqualTo("refused");
        assertThat(machine.factory().createClient(Responder.ECHO).call("owner")).isEqualTo("owner");

        Path shared = machine.file("shared");
        machine.set("uds.socket_dir", shared.toString());
        machine.set("uds.socket_permissions", "0666");
        Responder.serving(machine.start(Responder.class));
        assertThat(connectAsNobody(shared.resolve(machine.echoSocket().getFileName())))
                .isEqualTo("connected");
    }

    private static String connectAsNobody(Path socket) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        command.addAll(List.of("/usr/bin/python3", "-I", "-c", TRY_TO_CONNECT, socket.toString()));
        return Command.output(command, "").strip();
    }

    private SocketChannel send(byte[]... parts) throws IOException {
        SocketChannel channel =
                machine.closeLater(SocketChannel.open(UnixDomainSocketAddress.of(machine.echoSocket())));
        // One write, since the server may hang up as soon as it has seen the first part.
        channel.write(Stream.of(parts).map(ByteBuffer::wrap).toArray(ByteBuffer[]::new));
        channel.configureBlocking(false);
        return channel;
    }

    private static boolean hasEnded(SocketChannel channel) {
        try {
            return channel.read(ByteBuffer.allocate(4096)) < 0;
        } catch (IOException reset) {
            return true;
        }
    }

    private static byte[] hello() {
        int version = 1;
        int livenessMillis = 60_000;
        return ByteBuffer.allocate(25)
                .put(prefix(0, 17, HELLO))
                .put("PLYW".getBytes(UTF_8))
                .put((byte) version)
                .putInt(livenessMillis)
                .putLong(0)
                .array();
    }

    private static byte[] prefix(int payloadSize, int headerSize, int type) {
        return ByteBuffer.allocate(8)
                .putInt(payloadSize)
                .putShort((short) headerSize)
                .put((byte) type)
                .array();
    }
}
