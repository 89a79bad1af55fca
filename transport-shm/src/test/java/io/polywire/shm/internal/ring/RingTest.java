package io.polywire.shm.internal.ring;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.polywire.uds.internal.frame.MalformedFrameException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RingTest {
    private final ByteBuffer shared = ByteBuffer.allocateDirect(Ring.CONTROL_SIZE + Rings.SMALLEST);
    private final RingWriter writer = new RingWriter(shared);
    private final RingReader reader = new RingReader(shared);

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
