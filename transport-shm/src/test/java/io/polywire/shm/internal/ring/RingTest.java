package io.polywire.shm.internal.ring;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.polywire.uds.internal.frame.MalformedFrameException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RingTest {
    private final ByteBuffer shared = ByteBuffer.allocateDirect(Ring.CONTROL_SIZE + Rings.SMALLEST);
    private final RingWriter writer = new RingWriter(shared);
    private final RingReader reader = new RingReader(shared, name -> Optional.empty());

    @ParameterizedTest
    @ValueSource(ints = {1, 70, 900, 10_000})
    void bytesArriveAsTheyLeftOverManyLaps(int longest) throws IOException {
        Random random = new Random(longest);
        byte[] sent = new byte[200_000];
        random.nextBytes(sent);
        ByteBuffer from = ByteBuffer.wrap(sent);
        ByteBuffer into = ByteBuffer.allocate(sent.length);
        while (into.position() < sent.length) {
            for (int i = random.nextInt(80); i > 0 && from.position() < sent.length; i--) {
                writer.write(from.limit(Math.min(sent.length, from.position() + 1 + random.nextInt(longest))));
            }
            for (int i = random.nextInt(120); i > 0 && into.position() < sent.length; i--) {
                reader.read(into.limit(Math.min(sent.length, into.position() + 1 + random.nextInt(longest))));
                assertEquals(into.position() < from.position(), reader.hasData());
            }
            assertEquals(into.position(), writer.taken());
        }
        assertArrayEquals(sent, into.array());
    }

    @Test
    void bytesKeepTheirOrderThroughTheRingAndTheLane() throws IOException {
        ByteBuffer lane = ByteBuffer.allocateDirect(10_000);
        RingReader accepting = new RingReader(shared, name -> Optional.of(lane).filter(any -> name.equals("wide")));
        assertTrue(writer.offerLane("wide"));
        assertEquals(0, accepting.read(ByteBuffer.allocate(1)));
        assertEquals(Ring.ACCEPTED, writer.laneAnswer());

        Random random = new Random(1);
        byte[] sent = new byte[1_000_000];
        random.nextBytes(sent);
        ByteBuffer from = ByteBuffer.wrap(sent);
        ByteBuffer into = ByteBuffer.allocate(sent.length);
        while (into.position() < sent.length) {
            for (int i = random.nextInt(20); i > 0 && from.position() < sent.length; i--) {
                from.limit(Math.min(sent.length, from.position() + 1 + random.nextInt(3000)));
                if (random.nextInt(4) == 0) {
                    writer.write(from);
                } else {
                    writer.write(from, lane);
                }
            }
            for (int i = random.nextInt(20); i > 0 && into.position() < sent.length; i--) {
                accepting.read(into.limit(Math.min(sent.length, into.position() + 1 + random.nextInt(3000))));
            }
        }
        assertArrayEquals(sent, into.array());
    }

    @Test
    void aRefusedLaneCostsNoBytesAndCannotBeUsed() throws IOException {
        writer.offerLane("wide");
        writer.write(ByteBuffer.allocate(5));
        assertEquals(5, reader.read(ByteBuffer.allocate(8)));
        assertEquals(Ring.REFUSED, writer.laneAnswer());

        writer.write(ByteBuffer.allocate(5), ByteBuffer.allocate(100));
        assertThrows(MalformedFrameException.class, () -> reader.read(ByteBuffer.allocate(8)));
    }

    @Test
    void aSecondOfferIsRefused() throws IOException {
        writer.offerLane("one");
        writer.offerLane("two");
        assertThrows(MalformedFrameException.class, () -> reader.read(ByteBuffer.allocate(8)));
    }

    @Test
    void aRecordThatLeavesTheLaneIsRefused() throws IOException {
        RingReader accepting = new RingReader(shared, name -> Optional.of(ByteBuffer.allocate(100)));
        writer.offerLane("narrow");
        writer.write(ByteBuffer.allocate(101), ByteBuffer.allocate(200));
        assertThrows(MalformedFrameException.class, () -> accepting.read(ByteBuffer.allocate(8)));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, Integer.MIN_VALUE, Integer.MAX_VALUE, Rings.SMALLEST - Ring.LENGTH_SIZE + 1})
    void aRecordThatLeavesTheRingIsRefused(int length) {
        Ring.INT.set(shared, Ring.CONTROL_SIZE, length);
        assertThrows(MalformedFrameException.class, () -> reader.read(ByteBuffer.allocate(8)));
    }

    @ParameterizedTest
    @ValueSource(longs = {-Ring.LINE, 1, 2 * Rings.SMALLEST, Long.MAX_VALUE})
    void anImpossiblePlaceOfTheReaderIsRefused(long freed) {
        Ring.LONG.set(shared, Ring.FREED, freed);
        assertThrows(MalformedFrameException.class, () -> {
            for (int i = 0; i <= Rings.SMALLEST / Ring.LINE; i++) {
                writer.write(ByteBuffer.allocate(1));
            }
        });
    }
}
