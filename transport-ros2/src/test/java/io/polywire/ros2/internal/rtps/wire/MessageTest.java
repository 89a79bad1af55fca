package io.polywire.ros2.internal.rtps.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.ros2.internal.rtps.wire.Submessage.AckNack;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import io.polywire.ros2.internal.rtps.wire.Submessage.Gap;
import io.polywire.ros2.internal.rtps.wire.Submessage.Heartbeat;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessageTest {
    private static final GuidPrefix SOURCE = new GuidPrefix(0x01020304, 0x05060708090a0b0cL);
    private static final GuidPrefix RECEIVER = new GuidPrefix(7, 8);
    private static final String HEADER = "52545053 0203 010f 0102030405060708090a0b0c";

    private final Random random = new Random(1);
    private final MessageBuilder builder = new MessageBuilder(SOURCE);

    @Test
    void whatIsBuiltParsesBackAndStaysWithinItsSizeBound() throws Exception {
        for (int i = 0; i < 3000; i++) {
            Submessage sent = anySubmessage();
            int before = builder.start(RECEIVER).size();
            builder.timestamp(Instant.EPOCH).add(sent);
            assertThat(builder.size() - before).isLessThanOrEqualTo(MessageBuilder.sizeBound(sent));

            Message message = Message.parse(builder.finish(), RECEIVER);
            assertThat(message.source()).isEqualTo(SOURCE);
            assertThat(message.submessages().stream().map(MessageTest::describe))
                    .containsExactly(describe(sent));
        }
    }

    @Test
    void damagedDatagramsParseOrAreRefusedAndNothingElse() {
        int refused = 0;
        for (int i = 0; i < 50_000; i++) {
            ByteBuffer bytes = builder.start(RECEIVER)
                    .add(anySubmessage())
                    .add(anySubmessage())
                    .finish();
            for (int changes = random.nextInt(4); changes > 0; changes--) {
                bytes.put(random.nextInt(bytes.limit()), (byte) random.nextInt());
            }
            bytes.limit(random.nextInt(4) == 0 ? random.nextInt(bytes.limit()) : bytes.limit());
            try {
                Message.parse(bytes, RECEIVER).submessages().forEach(MessageTest::describe);
            } catch (MalformedMessageException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(10_000, 40_000);
    }

    @Test
    void readsBigEndianAndSkipsWhatItDoesNotKnow() throws Exception {
        Message message = parse("80 00 0004 deadbeef"
                + "06 02 001c 00000104 00000203 00000001 00000002 00000003 a0000000 00000009"
                + "15 04 0000 0000 0010 00000000 00000203 00000000 00000005 00000000 2a");

        assertThat(message.vendor()).isEqualTo(Vendor.FAST_DDS);
        long base = (1L << 32) + 2;
        assertThat(message.submessages().get(0))
                .isEqualTo(new AckNack(0x104, 0x203, NumberSet.of(base, base, base + 2), 9, true));
        assertThat(((Data) message.submessages().get(1)).payload()).containsExactly(0, 0, 0, 0, 42);
    }

    @Test
    void leavesOutWhatIsMeantForAnotherParticipant() throws Exception {
        builder.start(new GuidPrefix(9, 9)).add(anySubmessage());

        assertThat(Message.parse(builder.finish(), RECEIVER).submessages()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "07 00 00ff 00000000, longer than its datagram",
        "07 00 0004 00000000, shorter than its fields",
        "07 00 001c 00000000 00000000 00000000 00000005 00000000 00000003 00000001, out of range",
        "06 00 0018 00000000 00000000 00000000 00000001 00000101 00000000, a bitmap of 257 bits",
        "15 06 0018 0000 0010 00000000 00000000 00000000 00000001 0070 0010, without an end",
        "16 00 0020 0000 001c 00000000 00000000 00000000 00000001 00000003 0001 0004 00000008, outside its sample",
        "16 00 0020 0000 001c 00000000 00000000 00000000 00000001 00000001 ffff ffff 7fffffff, where 0 remain"
    })
    void namesTheFault(String submessage, String fault) {
        assertThatThrownBy(() -> parse(submessage))
                .isInstanceOf(MalformedMessageException.class)
                .hasMessageContaining(fault);
    }

    private static Message parse(String submessages) throws MalformedMessageException {
        byte[] bytes = HexFormat.of().parseHex((HEADER + submessages).replace(" ", ""));
        return Message.parse(ByteBuffer.wrap(bytes), RECEIVER);
    }

    private Submessage anySubmessage() {
        int reader = random.nextInt();
        int writer = random.nextInt();
        long sequence = 1 + random.nextLong(1L << random.nextInt(1, 60));
        BitSet bits = BitSet.valueOf(bytes(random.nextInt(33)));
        ParameterList qos = random.nextBoolean()
                ? ParameterList.EMPTY
                : new SampleIdentity(new Guid(SOURCE, reader), sequence)
                        .addTo(new ParameterList.Builder())
                        .build();
        int size = 1 + random.nextInt(50);
        return switch (random.nextInt(6)) {
            case 0 -> new Data(reader, writer, sequence, qos, bytes(4 * random.nextInt(20)));
            case 1 -> new DataFrag(reader, writer, sequence, 3, 20, 40 + size, qos, bytes(size));
            case 2 -> new Heartbeat(reader, writer, sequence, sequence + size - 2, size, random.nextBoolean());
            case 3 -> new AckNack(reader, writer, new NumberSet(sequence, bits), size, random.nextBoolean());
            case 4 -> new NackFrag(reader, writer, sequence, new NumberSet(size, bits), size);
            default -> new Gap(reader, writer, sequence, new NumberSet(sequence + size, bits));
        };
    }

    private byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }

    private static Object describe(Submessage submessage) {
        if (submessage instanceof Data d) {
            return Arrays.asList(
                    d.readerId(),
                    d.writerId(),
                    d.sequence(),
                    SampleIdentity.find(d.inlineQos()),
                    ByteBuffer.wrap(d.payload()));
        } else if (submessage instanceof DataFrag f) {
            return Arrays.asList(
                    List.of(f.readerId(), f.writerId(), f.firstFragment(), f.fragmentSize(), f.sampleSize()),
                    f.sequence(),
                    SampleIdentity.find(f.inlineQos()),
                    ByteBuffer.wrap(f.bytes()));
        }
        return submessage;
    }
}
