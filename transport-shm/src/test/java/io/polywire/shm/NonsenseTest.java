package io.polywire.shm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.polywire.Client;
import io.polywire.InterfaceEvent;
import io.polywire.spi.support.SocketFile;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A peer that does not keep to the protocol loses its connection, while another carries on. */
class NonsenseTest {
    private static final String NAME = "00000000000000ff-1.seg";
    private static final int CONTROL = 512;
    private static final int SEGMENT = 2 * (CONTROL + 4096);

    private final Site site = new Site();
    private Client<byte[], byte[]> bystander;

    @BeforeEach
    void serve() {
        site.factory().createServer(Site.ECHO, request -> request);
        bystander = site.factory().createClient(Site.ECHO);
        assertArrayEquals(new byte[] {1}, bystander.call(new byte[] {1}));
    }

    @AfterEach
    void close() {
        try (site) {
            assertArrayEquals(new byte[] {2}, bystander.call(new byte[] {2}));
            assertEquals(List.of(), site.events.of(InterfaceEvent.Kind.PEER_LOST));
        }
    }

    @Test
    void noiseInARingEndsItsConnection() throws IOException {
        for (int seed = 0; seed < 20; seed++) {
            ByteBuffer segment = ByteBuffer.wrap(Site.noise(seed, SEGMENT)).order(ByteOrder.nativeOrder());
            if (seed % 2 == 0) {
                segment.putInt(CONTROL, 1000); // A sound record, so that the noise gets as far as the frames.
            }
            assertEquals("", offer(NAME, segment.array()));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, has 0 bytes", "9300, power of two"})
    void aSegmentOfTheWrongSizeIsRefused(int size, String reason) throws IOException {
        assertThat(offer(NAME, new byte[size])).contains(reason);
    }

    @Test
    void aFileThatIsNoSegmentIsNeitherMappedNorRemoved() throws IOException {
        assertThat(offer("notes.txt", new byte[SEGMENT])).contains("not the name of a segment");
        assertArrayEquals(
                new byte[SEGMENT], Files.readAllBytes(site.memory.path().resolve("notes.txt")));
    }

    @Test
    void noiseOnTheSocketEndsItsConnection() throws IOException {
        assertEquals(0, exchange("GET / ".getBytes(StandardCharsets.US_ASCII)).length);
    }

    /** Offers a file as a segment, waits until the server ends the connection, and returns the text of its answer. */
    private String offer(String name, byte[] content) throws IOException {
        // A sweep removes a segment whose owner shows no sign of life.
        Path owner = site.memory.path().resolve("00000000000000ff.owner");
        try (ServerSocketChannel alive = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            alive.bind(UnixDomainSocketAddress.of(owner.resolveSibling("new")));
            Files.move(owner.resolveSibling("new"), owner);
            Files.write(site.memory.path().resolve(name), content);
            byte[] answer = exchange(("PLYS\1" + (char) name.length() + name).getBytes(StandardCharsets.US_ASCII));
            Files.delete(owner);
            return new String(answer, 6, Byte.toUnsignedInt(answer[5]), StandardCharsets.UTF_8);
        }
    }

    private byte[] exchange(byte[] note) throws IOException {
        try (SocketChannel socket = SocketFile.connect(site.run.path().resolve("test.echo@default.srv.shm"))) {
            socket.write(ByteBuffer.wrap(note));
            ByteBuffer answer = ByteBuffer.allocate(1024);
            Wait.until("the server to end the connection", () -> {
                try {
                    return socket.read(answer) < 0;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            return Arrays.copyOf(answer.array(), answer.position());
        }
    }
}
