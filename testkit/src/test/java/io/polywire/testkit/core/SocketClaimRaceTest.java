package io.polywire.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.spi.support.SocketFile;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.ScratchDirectory;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Real processes that all claim the path of one dead socket at the same moment. */
class SocketClaimRaceTest {
    private static final int ROUNDS = 40;

    /** Claims each path that it is sent, and keeps what it wins. */
    static final class Claimant {
        private Claimant() {}

        public static void main(String[] arguments) throws IOException {
            List<ServerSocketChannel> kept = new ArrayList<>();
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
                kept.add(socket);
                try {
                    claim(Path.of(line), socket);
                    System.out.println("won");
                } catch (InterfaceException e) {
                    System.out.println(e.code() == ErrorCode.ALREADY_EXISTS ? "lost" : e.toString());
                }
            }
            for (ServerSocketChannel socket : kept) {
                socket.close();
            }
        }
    }

    private static SocketFile claim(Path path, ServerSocketChannel socket) {
        return SocketFile.bind(
                path, PosixFilePermissions.fromString("rw-------"), at -> socket.bind(UnixDomainSocketAddress.of(at)));
    }

    @Test
    void exactlyOneWinsAndWhatAKilledProcessLeavesIsReclaimed() throws IOException {
        try (ScratchDirectory folder = ScratchDirectory.create();
                ChildJvm one = ChildJvm.start(Claimant.class);
                ChildJvm two = ChildJvm.start(Claimant.class);
                ChildJvm three = ChildJvm.start(Claimant.class)) {
            List<ChildJvm> rivals = List.of(one, two, three);
            for (int round = 0; round < ROUNDS; round++) {
                Path path = folder.path().resolve(round + ".sock");
                try (ServerSocketChannel dead = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
                    dead.bind(UnixDomainSocketAddress.of(path));
                }
                rivals.forEach(rival -> rival.send(path.toString()));
                assertThat(rivals.stream().map(ChildJvm::nextLine)).containsExactlyInAnyOrder("won", "lost", "lost");
                assertThat(SocketFile.reclaim(path))
                        .as("a live socket is displaced")
                        .isFalse();
            }
            assertThat(folder.files()).hasSize(ROUNDS);
            rivals.forEach(ChildJvm::kill);
            for (Path left : folder.files()) {
                assertThat(SocketFile.reclaim(left)).isTrue();
            }
            assertThat(folder.files()).isEmpty();
        }
    }

    @Test
    void anotherFileAtThePathIsNeverDeleted() throws IOException {
        try (ScratchDirectory folder = ScratchDirectory.create();
                ServerSocketChannel first = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
                ServerSocketChannel second = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            Path path = folder.path().resolve("a.sock");
            SocketFile file = claim(path, first);
            SocketFile alias = file.alias(folder.path().resolve("b.sock"));
            assertThat(SocketFile.identify(alias.path())).isPresent().isEqualTo(SocketFile.identify(path));
            alias.close();

            Files.delete(path);
            Files.writeString(path, "precious");
            assertThat(file.isIntact()).isFalse();
            file.close();
            assertThatThrownBy(() -> claim(path, second)).hasMessageContainingAll(path.toString(), "not a socket");
            assertThat(folder.files()).containsExactly(path);
            assertThat(path).hasContent("precious");
        }
    }
}
