package io.polywire.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class WireTest {
    private static final NodeId NODE = new NodeId(-2, 7);
    private static final Endpoint ENDPOINT =
            Endpoint.ofForeign("a1", InterfaceType.SERVER, "/ü/add", "", Qos.reliable());
    private static final Payload PAYLOAD = new Payload(Codec.JSON, new byte[] {1, 2, 3});
    private static final List<Frame> FRAMES = List.of(
            new Frame.Offer(1, ENDPOINT),
            new Frame.Withdraw(1),
            new Frame.Open(2, 3, 4, new Request(PAYLOAD, 5, Map.of("kéy", "välue"), new UUID(6, 7), false)),
            new Frame.Response(2, Reply.error(ErrorCode.NOT_FOUND, "gone")),
            new Frame.Response(2, Reply.of(Reply.Kind.OK, new Payload(Codec.BYTES, new byte[0]))),
            new Frame.Notice(2, new Signal(Signal.Kind.CREDIT, 9)),
            new Frame.Message(1, 2, 3, PAYLOAD),
            new Frame.Control(1, 2, ByteBuffer.wrap(new byte[] {4})));
    private static final List<Packet> PACKETS = List.of(
            new Packet.Segment(1, 2, 3, 4, 5, (byte) 6, Packet.Segment.PING, ByteBuffer.wrap(new byte[] {7})),
            new Packet.Close(1, 2, 3),
            new Packet.Announce(List.of(1L, -1L)),
            new Packet.Echo(),
            new Packet.Ask(1, null),
            new Packet.Ask(1, ENDPOINT),
            new Packet.Answer(1, true, List.of(ENDPOINT, ENDPOINT)));

    private static ByteBuffer stream() {
        SendQueue queue = new SendQueue();
        FRAMES.forEach(frame -> queue.add(frame, null));
        return queue.take(0);
    }

    @Test
    void packetsComeBackAsTheyWereSent() throws IOException {
        for (Packet packet : PACKETS) {
            assertThat(Packet.decode(packet.encode(NODE))).contains(new Packet.Received(NODE, packet));
        }
        assertThat(NodeId.parse(NODE.toString())).contains(NODE);
    }

    @Test
    void framesComeBackWhereverTheStreamIsCut() throws IOException {
        int length = stream().remaining();
        for (int cut = 0; cut <= length; cut++) {
            List<Frame> frames = assemble(stream().slice(0, cut), stream().slice(cut, length - cut));

            assertThat(frames).usingRecursiveComparison().isEqualTo(FRAMES);
        }
    }

    private static List<Frame> assemble(ByteBuffer... pieces) throws IOException {
        FrameAssembler assembler = new FrameAssembler(100);
        List<Frame> frames = new ArrayList<>();
        for (ByteBuffer piece : pieces) {
            for (Frame frame = assembler.next(piece); frame != null; frame = assembler.next(piece)) {
                frames.add(frame);
            }
        }
        return frames;
    }

    @Test
    void framesRepliesAndSignalsOfLaterKindsAreSkipped() throws IOException {
        int frameKind = Frame.SIZES;
        int replyOrSignalKind = frameKind + 1 + Long.BYTES;
        Frame known = new Frame.Withdraw(1);

        assertThat(assemble(
                        ofLaterKind(known, frameKind),
                        ofLaterKind(new Frame.Response(2, Reply.of(Reply.Kind.ACCEPTED)), replyOrSignalKind),
                        ofLaterKind(new Frame.Notice(2, Signal.CANCEL), replyOrSignalKind),
                        ByteBuffer.wrap(known.head())))
                .containsExactly(known);
    }

    private static ByteBuffer ofLaterKind(Frame frame, int at) {
        return ByteBuffer.wrap(frame.head()).put(at, (byte) 99);
    }

    @Test
    void aFrameOverTheLimitIsRefusedByItsSizes() {
        ByteBuffer sizes = ByteBuffer.allocate(Frame.SIZES)
                .putInt(1)
                .putInt(Integer.MAX_VALUE)
                .flip();

        assertThatThrownBy(() -> assemble(sizes))
                .isInstanceOf(ProtocolException.class)
                .hasMessageContaining("2147483647");
    }

    @Test
    void damagedBytesAreReadOrRefusedAndNeverCrash() {
        Random random = new Random(11);
        int refused = 0;
        for (int round = 0; round < 10_000; round++) {
            byte[] packet = PACKETS.get(random.nextInt(PACKETS.size())).encode(NODE);
            packet[random.nextInt(packet.length)] = (byte) random.nextInt();
            ByteBuffer stream = stream();
            stream.put(random.nextInt(stream.remaining()), (byte) random.nextInt());
            try {
                if (round % 2 == 0) {
                    Packet.decode(Arrays.copyOf(packet, packet.length - random.nextInt(3)));
                } else {
                    assemble(stream);
                }
            } catch (IOException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1_000, 9_000);
    }

    @Test
    void namesStayApartAndMeanNothingToABroker() {
        ChannelNames names = new ChannelNames("site/#", '/');

        assertThat(names.ofInterface("topic", "/a/+/ü*")).isEqualTo("site/%23/topic/a/%2B/%C3%BC%2A");
        assertThat(names.ofInterface("topic", "/a".repeat(2_000)))
                .hasSizeLessThan(300)
                .isNotEqualTo(names.ofInterface("topic", "/a".repeat(2_001)));
    }
}
