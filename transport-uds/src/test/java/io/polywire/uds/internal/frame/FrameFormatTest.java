package io.polywire.uds.internal.frame;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

final class FrameFormatTest {
    private static final int LIMIT = 400_000;
    private static final Endpoint ENDPOINT = new Endpoint(
            "0123456789abcdef", InterfaceType.CLIENT, "/a/ü", "m", "id", "t", Codec.JSON, Qos.latched(), 99, false);

    private static byte[] bytes(List<Frame> frames) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        FrameEncoder encoder = new FrameEncoder();
        for (Frame frame : frames) {
            byte[] head = new byte[FrameEncoder.headBound(frame)];
            ByteBuffer buffer = ByteBuffer.wrap(head);
            byte[] payload = encoder.writeHead(frame, buffer);
            out.write(head, 0, buffer.position());
            out.writeBytes(payload);
        }
        return out.toByteArray();
    }

    /** Feeds the bytes in pieces of random size. */
    private static List<Frame> decode(byte[] bytes, int bufferSize, Random random) throws MalformedFrameException {
        FrameDecoder decoder = new FrameDecoder(bufferSize, LIMIT);
        List<Frame> frames = new ArrayList<>();
        int at = 0;
        while (at < bytes.length) {
            decoder.prepare();
            ByteBuffer space = decoder.space();
            assertThat(space.hasRemaining()).isTrue();
            int count = Math.min(
                    Math.min(space.remaining(), bytes.length - at), 1 + random.nextInt(1 << random.nextInt(18)));
            space.put(bytes, at, count);
            at += count;
            for (Frame frame = decoder.next(); frame != null; frame = decoder.next()) {
                frames.add(frame);
            }
        }
        return frames;
    }

    private static Payload payload(Random random, int most) {
        byte[] bytes = new byte[random.nextInt(Math.min(most, 1 << random.nextInt(20)) + 1)];
        random.nextBytes(bytes);
        return new Payload(List.of("", Codec.JSON, "x".repeat(255)).get(random.nextInt(3)), bytes);
    }

    private static List<Frame> stream(Random random, int mostPayload) {
        List<Frame> frames = new ArrayList<>(List.of(
                new Frame.Goodbye(true, "€".repeat(random.nextInt(200))),
                new Frame.Ping(random.nextLong()),
                new Frame.Attach(random.nextInt(), "tag", ENDPOINT),
                new Frame.Attached(random.nextInt(), ENDPOINT),
                new Frame.Detach(random.nextInt()),
                new Frame.Open(
                        1,
                        random.nextLong(),
                        random.nextLong(),
                        random.nextLong(),
                        null,
                        Map.of(),
                        payload(random, mostPayload)),
                new Frame.Open(
                        1,
                        2,
                        3,
                        4,
                        new UUID(random.nextLong(), 5),
                        Map.of("k", "€".repeat(random.nextInt(300))),
                        payload(random, mostPayload)),
                new Frame.Answer(random.nextLong(), Reply.of(Reply.Kind.FEEDBACK, payload(random, mostPayload))),
                new Frame.Answer(7, Reply.error(ErrorCode.NOT_FOUND, "€".repeat(random.nextInt(300)))),
                new Frame.Notice(8, new Signal(Signal.Kind.CREDIT, random.nextLong())),
                new Frame.Message(random.nextInt(), random.nextLong(), payload(random, mostPayload)),
                new Frame.TopicControl(9, payload(random, 64)),
                new Frame.Query(),
                new Frame.Listed(ENDPOINT),
                new Frame.Listed(null)));
        Collections.shuffle(frames, random);
        frames.add(0, new Frame.Hello(4000, random.nextLong()));
        return frames;
    }

    @Test
    void largePayloadsOfOneSizeEachGetAnArrayOfTheirOwn() throws MalformedFrameException {
        List<Frame> frames = new ArrayList<>(List.of(new Frame.Hello(0, 0)));
        Random random = new Random(1);
        for (int size : new int[] {300_000, 300_000, 300_000, 300_000, 200_000, LIMIT}) {
            byte[] bytes = new byte[size];
            random.nextBytes(bytes);
            frames.add(new Frame.Message(1, frames.size(), new Payload(Codec.BYTES, bytes)));
        }
        assertThat(bytes(decode(bytes(frames), 4096, random))).isEqualTo(bytes(frames));
    }

    @Test
    void theBytesAreThoseOfVersionOne() {
        Payload json = new Payload("j", new byte[] {'{', '}'});
        Map<Frame, String> expected = Map.of(
                new Frame.Hello(4000, 1), "00000000 0011 01 00 504c5957 01 00000fa0 0000000000000001",
                new Frame.Open(1, 2, 3, 4, null, Map.of("k", "v"), json),
                        "00000002 0026 07 00 00000001 0000000000000002 0000000000000003 0000000000000004 00 0001 016b 000176 016a 7b7d",
                new Frame.Answer(2, Reply.of(Reply.Kind.OK, json)),
                        "00000002 000f 08 00 0000000000000002 00 00 0000 01 016a 7b7d",
                new Frame.Answer(2, Reply.error(ErrorCode.NOT_FOUND, "x")),
                        "00000000 000e 08 00 0000000000000002 01 05 000178 00",
                new Frame.Notice(2, Signal.CANCEL), "00000000 0011 09 00 0000000000000002 01 0000000000000000",
                new Frame.Message(1, 9, json), "00000002 000e 0a 00 00000001 0000000000000009 016a 7b7d");
        expected.forEach((frame, hex) ->
                assertThat(HexFormat.of().formatHex(bytes(List.of(frame)))).isEqualTo(hex.replace(" ", "")));
    }

    @Test
    void everyFrameSurvivesAnyCuttingAndAnyBufferSize() throws MalformedFrameException {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            List<Frame> frames = stream(random, LIMIT);
            byte[] bytes = bytes(frames);
            List<Frame> decoded = decode(bytes, 64 << random.nextInt(12), random);
            assertThat(decoded).hasSameSizeAs(frames);
            assertThat(Arrays.mismatch(bytes(decoded), bytes))
                    .as("round %d", round)
                    .isEqualTo(-1);
        }
    }

    @Test
    void damagedBytesAreReadOrRefusedButNeverCrashTheDecoder() {
        Random random = new Random(2);
        int rounds = 3000;
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            byte[] bytes = bytes(stream(random, 20));
            for (int flips = 1 + random.nextInt(8); flips > 0; flips--) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            try {
                decode(bytes, 64 << random.nextInt(8), random);
            } catch (MalformedFrameException e) {
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, rounds);
    }

    @Test
    void aClaimedSizeTakesNoMemoryUntilTheBytesCome() throws MalformedFrameException {
        FrameDecoder decoder = new FrameDecoder(4096, 1 << 30);
        decoder.space()
                .put(bytes(List.of(new Frame.Hello(0, 0))))
                .put(HexFormat.of().parseHex("4000000000000a00"));
        assertThat(decoder.next()).isInstanceOf(Frame.Hello.class);
        assertThat(decoder.next()).isNull();
        assertThat(decoder.space().capacity()).isLessThan(1 << 20);
    }
}
