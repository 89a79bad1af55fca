package io.polywire.broker;

import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A broker session's stream. It gives the same frames however it is cut into segments, and again once they are encoded. */
public final class StreamTarget implements Target {
    private static final int MAX_BODY = 16 << 20;

    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        new Frame.Offer(1, Seeds.ENDPOINT),
                        new Frame.Withdraw(1),
                        new Frame.Open(1, 2, 3, new Request(Seeds.PAYLOAD, 4, Seeds.METADATA, Seeds.GOAL, false)),
                        new Frame.Response(1, Seeds.ERROR),
                        new Frame.Response(1, Seeds.FEEDBACK),
                        new Frame.Notice(1, Signal.CANCEL),
                        new Frame.Message(1, 2, 3, Seeds.PAYLOAD),
                        new Frame.Control(1, 2, ByteBuffer.allocate(3)))
                .map(frame -> Pieces.choosing(6, encode(List.of(frame, frame))))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        byte[] stream = Pieces.rest(input);
        List<Frame> frames = new ArrayList<>();
        List<Frame> piecemeal = new ArrayList<>();
        List<Frame> again = new ArrayList<>();
        boolean sound = decode(stream, stream.length, frames);
        Oracle.same(sound, decode(stream, 1 + Pieces.choice(input), piecemeal));
        Oracle.same(frames, piecemeal);
        Oracle.require(decode(encode(frames), Packet.Segment.MAX_DATA, again), "encoded frames are sound");
        Oracle.same(frames, again);
        return sound && !frames.isEmpty();
    }

    private static boolean decode(byte[] stream, int segmentSize, List<Frame> frames) {
        var assembler = new FrameAssembler(MAX_BODY);
        try {
            for (int at = 0; at < stream.length; at += segmentSize) {
                ByteBuffer data = ByteBuffer.wrap(stream, at, Math.min(segmentSize, stream.length - at));
                for (Frame frame = assembler.next(data); frame != null; frame = assembler.next(data)) {
                    frames.add(frame);
                }
            }
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    private static byte[] encode(List<Frame> frames) {
        var out = new ByteArrayOutputStream();
        for (Frame frame : frames) {
            out.writeBytes(frame.head());
            out.writeBytes(frame.body());
        }
        return out.toByteArray();
    }
}
