package io.polywire.internal.topic;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.PayloadType;
import io.polywire.Qos;
import io.polywire.internal.codec.Codecs;
import io.polywire.internal.codec.PayloadCodec;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class HistoryTest {
    private static final PayloadType<byte[]> TYPE = PayloadType.of(byte[].class);
    private static final PayloadCodec<byte[]> BYTES =
            new PayloadCodec<>("message", TYPE, new Codecs().defaultFor(TYPE), Integer.MAX_VALUE);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 64, 300, 4096})
    void keepsWhatAMapWouldWhetherLentOrNot(int depth) {
        Random random = new Random(depth);
        History<byte[]> history = new History<>(Qos.reliable().withDepth(depth), BYTES);
        TreeMap<Long, byte[]> model = new TreeMap<>();
        for (long sequence = 1; sequence <= 20_000; sequence++) {
            boolean lent = random.nextInt(20) > 0;
            byte[] bytes = new byte[random.nextInt(lent ? 257 : 3000)];
            random.nextBytes(bytes);
            model.put(sequence, bytes.clone());
            if (lent) {
                history.addCopy(bytes);
            } else {
                history.add(Message.of(bytes, List.of(BYTES)));
            }
            Arrays.fill(bytes, (byte) 0);
            long consumed = random.nextInt(400) == 0 ? sequence - random.nextInt(3) : 0;
            history.trim(consumed);
            if (random.nextInt(700) == 0) {
                history.shrink();
            }
            model.headMap(Math.max(consumed, sequence - depth), true).clear();

            assertThat(history.first()).isEqualTo(sequence + 1 - model.size());
            if (!model.isEmpty() && random.nextBoolean()) {
                long asked = model.firstKey() + random.nextInt(model.size());
                assertThat(history.get(asked).in(BYTES).bytes()).isEqualTo(model.get(asked));
            }
        }
    }

    @Test
    void countsLentMessagesOnceAgainstItsBytesAlsoBeyondTheArena() {
        int size = 256;
        long fitting = Windows.BYTES / size;
        History<byte[]> history = new History<>(Qos.reliable().withDepth(100_000), BYTES);
        byte[] bytes = new byte[size];
        for (long sequence = 1; sequence <= fitting + 10; sequence++) {
            Arrays.fill(bytes, (byte) sequence);
            history.addCopy(bytes);
            history.get(history.first());
        }

        assertThat(history.first()).isEqualTo(11);
        for (long sequence = history.first(); sequence <= history.newest(); sequence += 97) {
            assertThat(history.get(sequence).in(BYTES).bytes()).hasSize(size).containsOnly((byte) sequence);
        }
    }
}
