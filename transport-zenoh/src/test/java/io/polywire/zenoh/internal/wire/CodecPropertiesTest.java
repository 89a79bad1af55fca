package io.polywire.zenoh.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CodecPropertiesTest {
    interface Reader<M> {
        M read(WireReader in) throws MalformedException;
    }

    record Family<M>(String name, Function<RandomMessages, M> any, BiConsumer<M, WireWriter> writer, Reader<M> reader) {
        byte[] write(M message) {
            var out = new WireWriter();
            writer.accept(message, out);
            return out.toArray();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static final Family<NetworkMessage> NETWORK =
            new Family<>("network", RandomMessages::network, NetworkCodec::write, NetworkCodec::read);

    private final Random random = new Random(6);
    private final RandomMessages messages = new RandomMessages(random, 200);

    static List<Family<?>> families() {
        return List.of(
                NETWORK,
                new Family<>("transport", RandomMessages::transport, TransportCodec::write, TransportCodec::read),
                new Family<>("scouting", RandomMessages::scouting, ScoutingMessage::write, ScoutingMessage::read),
                new Family<Long>("number", RandomMessages::number, (value, out) -> out.z64(value), WireReader::z64));
    }

    @ParameterizedTest
    @MethodSource("families")
    <M> void whatIsWrittenReadsBack(Family<M> family) throws MalformedException {
        for (int i = 0; i < 3000; i++) {
            M message = family.any().apply(messages);
            var in = new WireReader(family.write(message));
            assertThat(family.reader().read(in)).isEqualTo(message);
            assertThat(in.remaining()).isZero();
        }
    }

    @ParameterizedTest
    @MethodSource("families")
    <M> void damagedBytesAreReadOrRefusedButNeverCrashTheReader(Family<M> family) {
        int refused = 0;
        for (int i = 0; i < 10_000; i++) {
            byte[] bytes = family.write(family.any().apply(messages));
            for (int flips = 1 + random.nextInt(4); flips > 0; flips--) {
                bytes[random.nextInt(Math.min(bytes.length, 24))] = (byte) random.nextInt();
            }
            try {
                family.reader().read(new WireReader(bytes));
            } catch (MalformedException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 9900);
    }

    @Test
    void aMessageThatIsCutShortIsRefused() {
        for (int i = 0; i < 1000; i++) {
            byte[] bytes = NETWORK.write(messages.network());
            var in = new WireReader(bytes, 0, random.nextInt(bytes.length));
            assertThatThrownBy(() -> NetworkCodec.read(in)).isInstanceOf(MalformedException.class);
        }
    }
}
