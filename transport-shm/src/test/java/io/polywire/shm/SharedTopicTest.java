package io.polywire.shm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.Publisher;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SharedTopicTest {
    private static final SharedTopic FRAMES = SharedTopic.of("/camera/frames").withDepth(2);

    private final Site site = new Site();
    private final Recorder<byte[]> got = new Recorder<>();

    @AfterEach
    void close() {
        site.close();
    }

    private static byte[] copy(ByteBuffer view) {
        byte[] bytes = new byte[view.remaining()];
        view.get(bytes);
        return bytes;
    }

    private SharedPublisher publisher(int subscribers, String... settings) {
        SharedPublisher publisher = FRAMES.createPublisher(site.factory(settings));
        assertTrue(publisher.awaitSubscribers(subscribers, Wait.PATIENCE));
        return publisher;
    }

    private static void publish(SharedPublisher publisher, int seed, int size) {
        publisher.publish(size, bytes -> bytes.put(Site.noise(seed, size)));
    }

    @Test
    void everySubscriberReadsEveryMessageInPlace() {
        Recorder<byte[]> other = new Recorder<>();
        Recorder<Boolean> inPlace = new Recorder<>();
        FRAMES.createSubscriber(site.factory(), view -> got.accept(copy(view)));
        FRAMES.createSubscriber(site.factory(), view -> {
            inPlace.accept(view instanceof MappedByteBuffer && view.isReadOnly());
            other.accept(copy(view));
        });
        SharedPublisher publisher = publisher(2, "stall_timeout", "30s");
        for (int i = 0; i < 200; i++) {
            publish(publisher, i, i * 100);
        }
        for (int i = 0; i < 200; i++) {
            assertArrayEquals(Site.noise(i, i * 100), got.awaitCount(200).get(i));
            assertArrayEquals(Site.noise(i, i * 100), other.awaitCount(200).get(i));
        }
        assertThat(inPlace.all()).containsOnly(true);
        assertThat(site.memory.files()).as("three slots and the sign of life").hasSize(4);
        for (Path file : site.memory.files()) {
            assertThat(file).matches(SharedTopicTest::isOwnerOnly);
        }
        publisher.close();
        assertEquals(List.of(), site.memory.files());
    }

    private static boolean isOwnerOnly(Path file) {
        try {
            return PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                    .equals("rw-------");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aBufferThatIsKeptPastItsCallbackThrows() {
        Recorder<ByteBuffer> kept = new Recorder<>();
        FRAMES.createSubscriber(site.factory(), kept);
        SharedPublisher publisher = publisher(1);
        publisher.publish(8, kept);
        publisher.publish(8, bytes -> {});
        kept.awaitCount(3)
                .subList(0, 2)
                .forEach(view -> assertThrows(IndexOutOfBoundsException.class, () -> view.get(0)));
    }

    @Test
    void bytesDoNotChangeUnderAStuckReaderWhichHoldsUpNobody() {
        Semaphore gate = new Semaphore(0);
        Subscriber stuck = FRAMES.createSubscriber(site.factory(), view -> {
            if (got.size() == 0) {
                gate.acquireUninterruptibly();
            }
            got.accept(copy(view));
        });
        SharedPublisher publisher = publisher(1, "stall_timeout", "200ms");
        publish(publisher, 0, 5000);
        Wait.until("the reader to start", gate::hasQueuedThreads);
        for (int i = 1; i <= 20; i++) {
            publish(publisher, i, 5000);
        }
        gate.release();
        got.await("the last message", bytes -> Arrays.equals(bytes, Site.noise(20, 5000)));
        assertArrayEquals(Site.noise(0, 5000), got.all().get(0));
        assertEquals(21, got.size() + stuck.droppedCount(), "delivered + dropped");
        assertThat(got.all()).doesNotHaveDuplicates().hasSizeLessThan(6);
    }

    @Test
    void queuedMessagesOutliveTheirPublisher() {
        Semaphore gate = new Semaphore(0);
        FRAMES.createSubscriber(site.factory(), view -> {
            gate.acquireUninterruptibly();
            got.accept(copy(view));
        });
        try (SharedPublisher publisher = publisher(1, "close_grace", "30s")) {
            publish(publisher, 1, 100);
            publish(publisher, 2, 100);
        }
        assertEquals(List.of(), site.memory.files());
        gate.release(2);
        assertArrayEquals(Site.noise(2, 100), got.awaitCount(2).get(1));
    }

    @Test
    void aWriterThatThrowsOrAMessageOverTheLimitSendsNothing() {
        FRAMES.createSubscriber(site.factory(), view -> got.accept(copy(view)));
        SharedPublisher publisher = publisher(1, "max_message_size", "1000");
        assertThrows(IndexOutOfBoundsException.class, () -> publisher.publish(4, bytes -> bytes.putLong(0, 1)));
        InterfaceException tooLarge = assertThrows(InterfaceException.class, () -> publish(publisher, 0, 1001));
        assertEquals(ErrorCode.RESOURCE_EXHAUSTED, tooLarge.code());
        assertThat(tooLarge.getMessage()).contains("1001", "1000");
        publish(publisher, 3, 1000);
        assertArrayEquals(Site.noise(3, 1000), got.awaitCount(1).get(0));
        publisher.close();
        assertEquals(
                ErrorCode.FAILED_PRECONDITION,
                assertThrows(InterfaceException.class, () -> publish(publisher, 0, 1))
                        .code());
    }

    @Test
    void aPlainPublisherOfTheNameIsAMismatch() {
        FRAMES.createSubscriber(site.factory(), view -> got.accept(copy(view)));
        Publisher<byte[]> plain = site.factory().createPublisher(Topic.of("/camera/frames", byte[].class));
        assertTrue(plain.awaitSubscribers(1, Wait.PATIENCE));
        plain.publish(new byte[40]);
        site.events.await(InterfaceEvent.Kind.MISMATCH, Codec.BYTES);
        assertEquals(0, got.size());
    }
}
