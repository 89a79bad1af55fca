package io.polywire.shm.internal.ring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.shm.internal.segment.Segment;
import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.spi.Setting;
import io.polywire.spi.Settings;
import io.polywire.spi.support.SocketFile;
import io.polywire.spi.support.Spinner;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import io.polywire.uds.internal.connection.Pipe;
import io.polywire.uds.internal.connection.SocketPipe;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Nothing here spins, pings or times out, so a single lost wake-up stops a test for good. */
class RingPipeTest {
    private static final int ROUNDS = Soak.count(10_000, 200_000);

    private static final Settings NO_SPIN = new Settings() {
        @Override
        public <T> Optional<T> find(Setting<T> setting) {
            return Optional.of(setting.parse("0"));
        }

        @Override
        public Optional<String> source(Setting<?> setting) {
            return Optional.empty();
        }
    };

    private final ScratchDirectory directory = ScratchDirectory.create();
    private final SegmentFolder folder = new SegmentFolder("0123456789abcdef", directory::path, Runnable::run);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicLong progress = new AtomicLong();
    private Pipe near;
    private Pipe far;

    @BeforeEach
    void connect() throws IOException {
        Path path = directory.path().resolve("meet");
        try (ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            listener.bind(UnixDomainSocketAddress.of(path));
            SocketPipe dialed = pipe(SocketFile.connect(path));
            SocketPipe accepted = pipe(listener.accept());
            Segment segment = folder.create(Rings.segmentSize(Rings.SMALLEST));
            near = new RingPipe(dialed, new Offer(dialed, segment), new Spinner(NO_SPIN), folder);
            far = new RingPipe(accepted, new Welcome(accepted, folder), new Spinner(NO_SPIN), folder);
        }
        Files.delete(path);
        assertEquals(0, far.read(ByteBuffer.allocate(1)));
        assertEquals(0, near.read(ByteBuffer.allocate(1)));
    }

    private static SocketPipe pipe(SocketChannel socket) throws IOException {
        socket.configureBlocking(false);
        return new SocketPipe(socket, socket);
    }

    @AfterEach
    void close() {
        near.close();
        far.close();
        threads.shutdownNow();
        directory.close();
    }

    @Test
    void aSegmentHasNoFileOnceBothSidesHaveIt() {
        assertEquals(List.of(), directory.files());
    }

    @Test
    void noWakeUpIsLostWhenAMessageComesJustAsItsReaderFallsAsleep() {
        Future<?> echo = threads.submit(() -> {
            Random random = new Random(1);
            for (int i = 0; i < ROUNDS; i++) {
                ByteBuffer message = read(far, Integer.BYTES);
                dawdle(random);
                write(far, message);
            }
            return null;
        });
        await(threads.submit(() -> {
            Random random = new Random(2);
            for (int i = 0; i < ROUNDS; i++) {
                write(near, ByteBuffer.allocate(Integer.BYTES).putInt(0, i));
                dawdle(random);
                assertEquals(i, read(near, Integer.BYTES).getInt());
            }
            return null;
        }));
        await(echo);
    }

    @Test
    void noWakeUpIsLostWhenReadersAndWritersOfFullRingsShareTheBell() {
        List<Future<?>> jobs = new ArrayList<>();
        for (Pipe pipe : List.of(near, far)) {
            jobs.add(threads.submit(() -> {
                Random random = new Random(3);
                for (int i = 0; i < ROUNDS; i++) {
                    write(pipe, ByteBuffer.allocate(3000).putInt(2996, i));
                    dawdle(random);
                }
                return null;
            }));
            jobs.add(threads.submit(() -> {
                Random random = new Random(4);
                for (int i = 0; i < ROUNDS; i++) {
                    assertEquals(i, read(pipe, 3000).getInt(2996));
                    dawdle(random);
                }
                return null;
            }));
        }
        jobs.forEach(this::await);
    }

    @Test
    void largeMessagesEarnALaneThatLosesNoWakeUpAndLeavesNoFile() throws IOException {
        byte[] message = new byte[Lanes.SIZE + 12_345];
        new Random(5).nextBytes(message);
        long count = Lanes.PAYS_AFTER / message.length + 6;
        Future<?> writing = threads.submit(() -> {
            for (int i = 0; i < count; i++) {
                write(near, ByteBuffer.wrap(message));
            }
            return null;
        });
        await(threads.submit(() -> {
            for (int i = 0; i < count; i++) {
                assertEquals(ByteBuffer.wrap(message), read(far, message.length));
                progress.incrementAndGet();
            }
            return null;
        }));
        await(writing);

        ByteBuffer unread = ByteBuffer.allocate(Lanes.SIZE / 2);
        near.write(unread);
        assertEquals(0, unread.remaining(), "the lane holds what the ring could not");
        assertEquals(List.of(), directory.files());
    }

    @Test
    void whatAPeerWroteBeforeItWentIsReadAndWhatItNeverReadIsKnown() throws IOException {
        write(near, ByteBuffer.allocate(30));
        read(far, 10);
        write(far, ByteBuffer.allocate(Integer.BYTES).putInt(0, 42));
        far.close();
        assertEquals(42, read(near, Integer.BYTES).getInt());
        near.awaitReadable(Long.MAX_VALUE);
        assertEquals(-1, near.read(ByteBuffer.allocate(1)));
        near.close();
        assertEquals(20, near.unread());
    }

    @Test
    void nothingIsPromisedOfAPeerThatMayStillRead() throws IOException {
        write(near, ByteBuffer.allocate(30));
        near.close();
        assertEquals(0, near.unread());
    }

    @Test
    void aWriterThatWaitsForRoomNoticesThatItsPeerHasGone() {
        Future<?> writing = threads.submit(() ->
                assertThrows(IOException.class, () -> write(near, ByteBuffer.allocate(4 * Rings.SMALLEST))));
        await(threads.submit(() -> read(far, 1)));
        far.close();
        await(writing);
    }

    /** The patience is for each step, since a busy machine may take long over all of them. */
    private void await(Future<?> job) {
        while (!job.isDone()) {
            long before = progress.get();
            Wait.until("a sleeper to wake", () -> job.isDone() || progress.get() != before);
        }
        Wait.result(job);
    }

    /** Moves each step about within the few microseconds in which the other side falls asleep. */
    private void dawdle(Random random) {
        progress.incrementAndGet();
        for (long end = System.nanoTime() + random.nextInt(1 << random.nextInt(15)); System.nanoTime() - end < 0; ) {
            Thread.onSpinWait();
        }
    }

    private static ByteBuffer read(Pipe pipe, int size) throws IOException {
        ByteBuffer into = ByteBuffer.allocate(size);
        while (into.hasRemaining()) {
            int count = pipe.read(into);
            assertTrue(count >= 0, "the stream goes on");
            if (count == 0) {
                pipe.awaitReadable(Long.MAX_VALUE);
            }
        }
        return into.flip();
    }

    private static void write(Pipe pipe, ByteBuffer from) throws IOException {
        for (pipe.write(from); from.hasRemaining(); pipe.write(from)) {
            pipe.awaitWritable(Long.MAX_VALUE);
        }
    }
}
