package io.polywire.uds.internal.frame;

import io.polywire.ErrorCode;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.support.EndpointFormat;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes frames' prefixes and headers. Not thread-safe. */
public final class FrameEncoder {
    private static final byte[] NONE = {};
    /** More than the fixed fields of any header, a tag or an encoding included. */
    public static final int FIXED_BOUND = Frame.PREFIX_SIZE + 320;

    private static final int MAX_BYTES_PER_CHAR = 3;

    // The encoding named last. A connection mostly carries just one, which messages then leave out.
    private String encoding = "";
    private byte[] encodingBytes = NONE;

    /** Returns a size that the frame's prefix and header do not exceed. */
    public static int headBound(Frame frame) {
        if (frame instanceof Frame.Open open && !open.metadata().isEmpty()) {
            return FIXED_BOUND
                    + open.metadata().entrySet().stream()
                            .mapToInt(entry -> 3
                                    + MAX_BYTES_PER_CHAR
                                            * (entry.getKey().length()
                                                    + entry.getValue().length()))
                            .sum();
        }
        if (frame instanceof Frame.Answer answer) {
            return FIXED_BOUND + MAX_BYTES_PER_CHAR * answer.reply().message().length();
        }
        return frame instanceof Frame.Goodbye goodbye
                ? FIXED_BOUND + MAX_BYTES_PER_CHAR * goodbye.reason().length()
                : FIXED_BOUND;
    }

    /** Returns the user data in a frame, if it has any. */
    public static @Nullable Payload data(Frame frame) {
        return frame instanceof Frame.Message message
                ? message.payload()
                : frame instanceof Frame.Open open
                        ? open.payload()
                        : frame instanceof Frame.Answer answer ? answer.reply().payload() : null;
    }

    /** Writes all but the payload into a buffer that has room for {@link #headBound}, and returns the payload. */
    public byte[] writeHead(Frame frame, ByteBuffer out) {
        if (frame instanceof Frame.Message message) {
            return writeMessageHead(message.channel(), message.sequence(), message.payload(), out);
        }
        int start = out.position();
        out.position(start + Frame.PREFIX_SIZE);
        int type;
        byte[] payload = NONE;
        if (frame instanceof Frame.Open open) {
            type = Frame.REQUEST;
            payload = putRequest(out, open);
        } else if (frame instanceof Frame.Answer answer) {
            type = Frame.REPLY;
            payload = putReply(out.putLong(answer.exchange()), answer.reply());
        } else if (frame instanceof Frame.TopicControl control) {
            type = Frame.CONTROL;
            out.putInt(control.channel());
            payload = control.data().bytes();
        } else if (frame instanceof Frame.Notice notice) {
            type = Frame.SIGNAL;
            out.putLong(notice.exchange())
                    .put((byte) notice.signal().kind().number())
                    .putLong(notice.signal().count());
        } else {
            type = putSessionHeader(frame, out);
            payload = endpointOf(frame).map(EndpointFormat::write).orElse(NONE);
        }
        putPrefix(out, start, type, payload.length);
        return payload;
    }

    /** Like {@link #writeHead}, for a topic's message that need not become an object first. */
    public byte[] writeMessageHead(int channel, long sequence, Payload payload, ByteBuffer out) {
        int start = out.position();
        out.putInt(start + Frame.PREFIX_SIZE, channel)
                .putLong(start + Frame.PREFIX_SIZE + Integer.BYTES, sequence)
                .position(start + Frame.PREFIX_SIZE + Frame.BARE_MESSAGE_HEADER_SIZE);
        if (!implies(payload.encoding())) {
            putEncoding(out, payload);
        }
        putPrefix(out, start, Frame.MESSAGE, payload.size());
        return payload.bytes();
    }

    /** Returns whether this is the encoding named last, which a message leaves out. */
    public boolean implies(String name) {
        return encoding.equals(name);
    }

    private static void putPrefix(ByteBuffer out, int start, int type, int payloadSize) {
        long headerSize = (long) out.position() - start - Frame.PREFIX_SIZE;
        out.putLong(start, (long) payloadSize << 32 | headerSize << 16 | (long) type << 8);
    }

    private static int putSessionHeader(Frame frame, ByteBuffer out) {
        if (frame instanceof Frame.Hello hello) {
            out.putInt(Frame.MAGIC)
                    .put((byte) Frame.VERSION)
                    .putInt(hello.livenessMillis())
                    .putLong(hello.stamp());
            return Frame.HELLO;
        }
        if (frame instanceof Frame.Goodbye goodbye) {
            putText(putFlag(out, goodbye.clean()), goodbye.reason());
            return Frame.GOODBYE;
        }
        if (frame instanceof Frame.Ping ping) {
            out.putLong(ping.stamp());
            return Frame.PING;
        }
        if (frame instanceof Frame.Attach attach) {
            putWord(out.putInt(attach.channel()), attach.tag());
            return Frame.ATTACH;
        }
        if (frame instanceof Frame.Attached attached) {
            out.putInt(attached.channel());
            return Frame.ATTACHED;
        }
        if (frame instanceof Frame.Detach detach) {
            out.putInt(detach.channel());
            return Frame.DETACH;
        }
        return frame instanceof Frame.Query ? Frame.LIST : Frame.LISTED;
    }

    private static Optional<Endpoint> endpointOf(Frame frame) {
        return Optional.ofNullable(
                frame instanceof Frame.Attach attach
                        ? attach.endpoint()
                        : frame instanceof Frame.Attached attached
                                ? attached.endpoint()
                                : frame instanceof Frame.Listed listed ? listed.endpoint() : null);
    }

    private byte[] putRequest(ByteBuffer out, Frame.Open open) {
        out.putInt(open.channel())
                .putLong(open.exchange())
                .putLong(open.stamp())
                .putLong(open.remainingNanos());
        UUID goal = open.goalId();
        putFlag(out, goal != null);
        if (goal != null) {
            out.putLong(goal.getMostSignificantBits()).putLong(goal.getLeastSignificantBits());
        }
        out.putShort((short) open.metadata().size());
        if (!open.metadata().isEmpty()) {
            open.metadata().forEach((key, value) -> putText(putWord(out, key), value));
        }
        return putEncoding(out, open.payload());
    }

    private byte[] putReply(ByteBuffer out, Reply reply) {
        ErrorCode code = reply.code();
        Payload payload = reply.payload();
        out.put((byte) reply.kind().number()).put((byte) (code == null ? 0 : code.number()));
        putFlag(putText(out, reply.message()), payload != null);
        return payload == null ? NONE : putEncoding(out, payload);
    }

    private byte[] putEncoding(ByteBuffer out, Payload payload) {
        if (!implies(payload.encoding())) {
            encoding = payload.encoding();
            encodingBytes = encoding.getBytes(StandardCharsets.UTF_8);
        }
        out.put((byte) encodingBytes.length).put(encodingBytes);
        return payload.bytes();
    }

    private static ByteBuffer putFlag(ByteBuffer out, boolean flag) {
        return out.put((byte) (flag ? 1 : 0));
    }

    private static ByteBuffer putWord(ByteBuffer out, String word) {
        byte[] bytes = word.getBytes(StandardCharsets.UTF_8);
        return out.put((byte) bytes.length).put(bytes);
    }

    private static ByteBuffer putText(ByteBuffer out, String text) {
        byte[] bytes = text.isEmpty() ? NONE : text.getBytes(StandardCharsets.UTF_8);
        return out.putShort((short) bytes.length).put(bytes);
    }
}
