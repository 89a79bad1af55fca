package io.polywire.ros2.internal.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.ErrorCode;
import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class FrameFormatTest {
    private static final Payload PAYLOAD = new Payload("application/json", "{\"a\":1}".getBytes(UTF_8));
    private static final Endpoint SERVER =
            new Endpoint("1", InterfaceType.SERVER, "/größe", "m", "id", "", "text/plain", Qos.reliable(), 9, false);
    private static final List<Frame> FRAMES = List.of(
            new Frame.Hello(-5, 1 << 20, "module", "id"),
            new Frame.Announce(3, SERVER),
            new Frame.Withdraw(3),
            new Frame.Query(4, SERVER),
            new Frame.Query(5, null),
            new Frame.Answer(4, true),
            new Frame.Open(6, 3, 7, 8, new UUID(1, 2), Map.of("key", "välue"), PAYLOAD),
            new Frame.Open(6, 3, 7, 8, null, Map.of(), PAYLOAD),
            new Frame.Respond(6, Reply.of(Reply.Kind.OK, PAYLOAD)),
            new Frame.Respond(6, Reply.error(ErrorCode.NOT_FOUND, "no")),
            new Frame.Notify(6, new Signal(Signal.Kind.CREDIT, 9)),
            new Frame.Publish(1, 2, 3, PAYLOAD),
            new Frame.Control(1, 2, new byte[] {1, 2, 3}));

    @Test
    void everyFrameReadsBack() throws IOException {
        for (Frame frame : FRAMES) {
            assertThat(FrameFormat.read(FrameFormat.write(77, frame)))
                    .usingRecursiveComparison()
                    .isEqualTo(new FrameFormat.Stamped(77, frame));
        }
    }

    @Test
    void framesRepliesAndSignalsOfLaterKindsAreNoFault() {
        int frameKind = 5;
        int replyOrSignalKind = 20;
        byte[] frame = FrameFormat.write(1, new Frame.Withdraw(3));
        byte[] reply = FrameFormat.write(1, new Frame.Respond(6, Reply.of(Reply.Kind.ACCEPTED)));
        byte[] signal = FrameFormat.write(1, new Frame.Notify(6, Signal.CANCEL));
        frame[frameKind] = 99;
        reply[replyOrSignalKind] = 99;
        signal[replyOrSignalKind] = 99;

        assertThat(List.of(frame, reply, signal))
                .extracting(bytes -> FrameFormat.read(bytes).frame())
                .containsOnly(new Frame.Unknown());
    }

    @Test
    void anotherVersionIsNamed() {
        byte[] bytes = FrameFormat.write(1, new Frame.Withdraw(3));
        bytes[4] = 2;

        assertThatThrownBy(() -> FrameFormat.read(bytes)).hasMessageContaining("version 2");
    }

    @Test
    void damagedFramesReadOrAreRefusedAndNothingElse() {
        var random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 20_000; i++) {
            byte[] bytes = FrameFormat.write(1, FRAMES.get(i % FRAMES.size()));
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                FrameFormat.read(i % 5 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            } catch (IOException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(4_000, 18_000);
    }
}
