package io.polywire.uds.internal.frame;

import io.polywire.spi.Payload;
import io.polywire.spi.Signal;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A connection's stream. It gives the same frames however it is cut into reads, and again once they are encoded. */
public final class FramesTarget implements Target {
    private static final int MAX_MESSAGE_SIZE = 16 << 20;
    private static final int SMALL_BUFFER = 256;
    private static final Frame NINTH = new Frame.Message(1, 9, Seeds.PAYLOAD);
    private static final Frame HELLO = new Frame.Hello(4000, 7);

    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        new Frame.Goodbye(true, "closed"),
                        new Frame.Ping(1),
                        new Frame.Attach(1, "tag", Seeds.ENDPOINT),
                        new Frame.Attached(1, Seeds.ENDPOINT),
                        new Frame.Detach(1),
                        new Frame.Open(1, 2, 3, 4, Seeds.GOAL, Seeds.METADATA, Seeds.PAYLOAD),
                        new Frame.Answer(2, Seeds.ERROR),
                        new Frame.Answer(2, Seeds.FEEDBACK),
                        new Frame.Notice(2, Signal.CANCEL),
                        new Frame.Message(1, 9, new Payload("bytes", new byte[300])),
                        new Frame.Message(1, 8, Seeds.PAYLOAD),
                        new Frame.TopicControl(1, Seeds.PAYLOAD),
                        new Frame.Query(),
                        new Frame.Listed(Seeds.ENDPOINT))
                .map(frame -> Pieces.choosing(200, encode(List.of(HELLO, frame, frame, NINTH))))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        byte[] stream = Pieces.rest(input);
        List<Frame> frames = new ArrayList<>();
        List<Frame> piecemeal = new ArrayList<>();
        boolean sound = decode(stream, 64 << 10, stream.length, frames);
        Oracle.same(sound, decode(stream, SMALL_BUFFER, 1 + Pieces.choice(input), piecemeal));
        Oracle.same(frames, piecemeal);

        if (frames.stream().allMatch(FramesTarget::hasShortWords)) {
            List<Frame> again = new ArrayList<>();
            Oracle.require(decode(encode(frames), 1024, Integer.MAX_VALUE, again), "encoded frames are sound");
            Oracle.same(frames, again);
        }
        return sound && frames.size() > 1;
    }

    /** Bytes that are not UTF-8 grow when they are read, and a word may then be longer than core lets any sender's be. */
    private static boolean hasShortWords(Frame frame) {
        Payload data = FrameEncoder.data(frame);
        List<String> words = new ArrayList<>(
                frame instanceof Frame.Open open ? open.metadata().keySet() : Set.of());
        words.add(data != null ? data.encoding() : frame instanceof Frame.Attach attach ? attach.tag() : "");
        return words.stream().allMatch(word -> Seeds.utf8(word).length <= 255);
    }

    private static boolean decode(byte[] stream, int bufferSize, int longestRead, List<Frame> frames) {
        var decoder = new FrameDecoder(bufferSize, MAX_MESSAGE_SIZE);
        try {
            for (int at = 0; at < stream.length; ) {
                ByteBuffer space = decoder.space();
                Oracle.require(space.hasRemaining(), "a decoder that waits has room");
                int count = Math.min(Math.min(longestRead, space.remaining()), stream.length - at);
                space.put(stream, at, count);
                at += count;
                for (Frame frame = decoder.next(); frame != null; frame = decoder.next()) {
                    frames.add(frame);
                    if (bufferSize == SMALL_BUFFER && frame instanceof Frame.Message message) {
                        takeRun(decoder, message, frames);
                    }
                }
                decoder.prepare();
            }
            return true;
        } catch (MalformedFrameException refused) {
            return false;
        }
    }

    /** The quick way through a run of messages, which has to agree with the ordinary one. */
    private static void takeRun(FrameDecoder decoder, Frame.Message first, List<Frame> frames) {
        long sequence = first.sequence() + 1;
        for (Payload next; (next = decoder.nextMessage(first.channel(), sequence)) != null; sequence++) {
            frames.add(new Frame.Message(first.channel(), sequence, next));
        }
    }

    private static byte[] encode(List<Frame> frames) {
        var encoder = new FrameEncoder();
        var out = new ByteArrayOutputStream();
        for (Frame frame : frames) {
            byte[] bytes = new byte[FrameEncoder.headBound(frame)];
            ByteBuffer head = ByteBuffer.wrap(bytes);
            byte[] payload = encoder.writeHead(frame, head);
            out.write(bytes, 0, head.position());
            out.writeBytes(payload);
        }
        return out.toByteArray();
    }
}
