package io.polywire.shm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.polywire.Action;
import io.polywire.Client;
import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolType;
import io.polywire.Topic;
import io.polywire.spi.Settings;
import io.polywire.spi.Transport;
import io.polywire.spi.TransportContext;
import io.polywire.spi.TransportProvider;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShmTransportTest {
    private final Site site = new Site();

    @AfterEach
    void close() {
        site.close();
    }

    @ParameterizedTest
    @CsvSource({"spin, 0", "spin, 100us", "shm.busy_spin, true"})
    void messagesOfManyRingsPassHoweverThreadsWait(String key, String value) {
        site.factory(key, value).createServer(Site.ECHO, request -> request);
        Client<byte[], byte[]> client =
                site.factory(key, value, "shm.ring_size", "4KiB").createClient(Site.ECHO);
        for (int size : new int[] {0, 1, 4031, 4096, 4097, 200_000, 1}) {
            assertArrayEquals(Site.noise(size, size), client.call(Site.noise(size, size)));
        }
    }

    @Test
    void aSpinningClientNoticesThatItsServerHasGone() {
        InterfaceFactory server = site.factory("close_grace", "0");
        CountDownLatch running = new CountDownLatch(1);
        server.createAsyncServer(Site.ECHO, request -> {
            running.countDown();
            return new CompletableFuture<>();
        });
        Future<byte[]> call =
                site.factory("shm.busy_spin", "true").createClient(Site.ECHO).callAsync(new byte[1]);
        Wait.until("the handler to run", () -> running.getCount() == 0);
        server.close();
        assertEquals(
                ErrorCode.UNAVAILABLE,
                assertThrows(InterfaceException.class, () -> Wait.result(call)).code());
    }

    @Test
    void peersWithDifferentFoldersFallBackAndSayWhy() {
        site.factory(
                        "chain",
                        "shm,uds",
                        "shm.dir",
                        site.run.path().resolve("other").toString())
                .createServer(Site.ECHO, request -> request);
        Client<byte[], byte[]> client = site.factory("chain", "shm,uds").createClient(Site.ECHO);
        assertArrayEquals(new byte[] {7}, client.call(new byte[] {7}));
        assertEquals(List.of(ProtocolType.UDS), client.protocols());
        site.events.await(InterfaceEvent.Kind.PEER_LOST, "both sides need the same shm.dir");
        assertEquals(0, site.mappings());
    }

    @Test
    void theLocalFirstChainPrefersSharedMemoryAndWakesNoUnconfiguredTransport() {
        TransportProvider unconfigured = new TransportProvider() {
            @Override
            public ProtocolType protocol() {
                return ProtocolType.ROS2;
            }

            @Override
            public Optional<String> whyNotByDefault(Settings settings) {
                return Optional.of("not configured");
            }

            @Override
            public Transport create(TransportContext context) {
                return new InProcessProvider().create(context);
            }
        };
        try (InterfaceFactory factory = Site.builder(site.run.path(), site.memory.path())
                .provider(unconfigured)
                .settings(ShmSettings.builder().localFirst().build())
                .build()) {
            assertThat(factory.createServer(Site.ECHO, request -> request).protocols())
                    .startsWith(ProtocolType.SHARED_MEMORY, ProtocolType.UDS)
                    .doesNotContain(ProtocolType.ROS2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"shm", "uds"})
    void anArrayMayBeFilledAgainWhileItsBytesAreStillOnTheirWay(String chain) {
        Action<byte[], byte[], byte[]> action = Action.of("fill", byte[].class, byte[].class, byte[].class);
        site.factory("chain", chain, "spin", "0").createActionServer(action, goal -> {
            byte[] reused = new byte[1 << 20];
            for (int i = 1; i <= 7; i++) {
                Arrays.fill(reused, (byte) i);
                goal.publishFeedback(reused);
            }
            Arrays.fill(reused, (byte) 0);
            return new byte[0];
        });
        Recorder<byte[]> got = new Recorder<>();
        site.factory("chain", chain).createActionClient(action).execute(new byte[0], got);
        byte[] expected = new byte[1 << 20];
        for (int i = 1; i <= 7; i++) {
            Arrays.fill(expected, (byte) i);
            assertArrayEquals(expected, got.all().get(i - 1));
        }
    }

    @Test
    void anInterfaceWithoutPeersTakesNoSharedMemory() {
        InterfaceFactory factory = site.factory();
        factory.createServer(Site.ECHO, request -> request);
        factory.createPublisher(Topic.of("alone", byte[].class));
        assertEquals(List.of(), site.memory.files());
        assertEquals(0, site.mappings());
    }

    @Test
    void aRingSizeThatIsNoPowerOfTwoIsNamed() {
        InterfaceException error = assertThrows(
                InterfaceException.class,
                () -> InterfaceFactory.builder("test")
                        .settings(ShmSettings.builder().ringSize(5000).build())
                        .build());
        assertThat(error.getMessage()).contains("shm.ring_size", "power of two");
    }

    @Test
    void mappingsDoNotPileUpWhileConnectionsComeAndGo() {
        site.factory().createServer(Site.ECHO, request -> request);
        for (int i = 0; i < Soak.count(40, 5000); i++) {
            try (InterfaceFactory factory = Site.builder(site.run.path(), site.memory.path())
                    .setting("shm.ring_size", "2MiB")
                    .build()) {
                assertArrayEquals(
                        new byte[] {1}, factory.createClient(Site.ECHO).call(new byte[] {1}));
            }
            // Eight such mappings are 32 MiB, and a few are on their way out.
            Wait.until("few mappings to be left", () -> site.mappings() <= 12);
        }
        assertEquals(List.of(), site.memory.files());
    }
}
