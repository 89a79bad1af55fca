package io.polywire.ros2.internal.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.polywire.ErrorCode;
import io.polywire.ros2.cdr.CdrException;
import io.polywire.ros2.cdr.CdrReader;
import io.polywire.ros2.cdr.CdrWriter;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import io.polywire.spi.support.EndpointFormat;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes and reads frames as CDR: a version, a kind, an epoch, then the frame's fields. */
final class FrameFormat {
    /** An upper bound of what a frame adds to its payload, and of a frame that has none. */
    static final int MAX_OVERHEAD_BYTES = 128 << 10;

    private static final byte VERSION = 1;
    private static final byte HELLO = 1;
    private static final byte ANNOUNCE = 2;
    private static final byte WITHDRAW = 3;
    private static final byte QUERY = 4;
    private static final byte ANSWER = 5;
    private static final byte OPEN = 6;
    private static final byte RESPOND = 7;
    private static final byte NOTIFY = 8;
    private static final byte PUBLISH = 9;
    private static final byte CONTROL = 10;

    private static final int MAX_TEXT_BYTES = 16 << 10;
    private static final int MAX_METADATA_ENTRIES = 8192;

    /** A frame and its epoch: in a hello the sender's, otherwise the receiver's. */
    record Stamped(int epoch, Frame frame) {}

    private FrameFormat() {}

    static byte[] write(int epoch, Frame frame) {
        var out = new CdrWriter().writeByte(VERSION);
        Function<Byte, CdrWriter> start = kind -> out.writeByte(kind).writeInt(epoch);
        if (frame instanceof Frame.Open open) {
            start.apply(OPEN).writeLong(open.exchange()).writeInt(open.server());
            writeRequest(out, open);
        } else if (frame instanceof Frame.Respond respond) {
            writeReply(start.apply(RESPOND).writeLong(respond.exchange()), respond.reply());
        } else if (frame instanceof Frame.Publish publish) {
            start.apply(PUBLISH).writeInt(publish.publisher()).writeInt(publish.subscriber());
            writePayload(out.writeLong(publish.sequence()), publish.payload());
        } else if (frame instanceof Frame.Control control) {
            writeBytes(start.apply(CONTROL).writeInt(control.from()).writeInt(control.to()), control.bytes());
        } else if (frame instanceof Frame.Notify notify) {
            start.apply(NOTIFY).writeLong(notify.exchange());
            out.writeInt(notify.signal().kind().number())
                    .writeLong(notify.signal().count());
        } else if (frame instanceof Frame.Hello hello) {
            start.apply(HELLO).writeLong(hello.stamp()).writeInt(hello.maxMessageSize());
            writeText(out, hello.module());
            writeText(out, hello.moduleId());
        } else if (frame instanceof Frame.Announce announce) {
            writeBytes(start.apply(ANNOUNCE).writeInt(announce.handle()), EndpointFormat.write(announce.endpoint()));
        } else if (frame instanceof Frame.Withdraw withdraw) {
            start.apply(WITHDRAW).writeInt(withdraw.handle());
        } else if (frame instanceof Frame.Query query) {
            Endpoint claim = query.claim();
            writeBytes(
                    start.apply(QUERY).writeLong(query.id()),
                    claim == null ? new byte[0] : EndpointFormat.write(claim));
        } else {
            var answer = (Frame.Answer) frame;
            writeFlag(start.apply(ANSWER).writeLong(answer.id()), answer.taken());
        }
        return out.toByteArray();
    }

    static Stamped read(byte[] bytes) throws IOException {
        try {
            var in = new CdrReader(bytes);
            byte version = in.readByte();
            if (version != VERSION) {
                throw new IOException("version " + version + " of the envelope; this side speaks " + VERSION);
            }
            byte kind = in.readByte();
            return new Stamped(in.readInt(), readFrame(kind, in));
        } catch (CdrException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static Frame readFrame(byte kind, CdrReader in) throws IOException {
        return switch (kind) {
            case HELLO -> new Frame.Hello(in.readLong(), in.readInt(), readText(in), readText(in));
            case ANNOUNCE -> new Frame.Announce(in.readInt(), EndpointFormat.read(readBytes(in)));
            case WITHDRAW -> new Frame.Withdraw(in.readInt());
            case QUERY -> new Frame.Query(in.readLong(), readClaim(in));
            case ANSWER -> new Frame.Answer(in.readLong(), readFlag(in));
            case OPEN ->
                new Frame.Open(
                        in.readLong(),
                        in.readInt(),
                        in.readLong(),
                        in.readLong(),
                        readFlag(in) ? new UUID(in.readLong(), in.readLong()) : null,
                        readMetadata(in),
                        readPayload(in));
            case RESPOND -> readReply(in.readLong(), in);
            case NOTIFY -> readSignal(in.readLong(), in);
            case PUBLISH -> new Frame.Publish(in.readInt(), in.readInt(), in.readLong(), readPayload(in));
            case CONTROL -> new Frame.Control(in.readInt(), in.readInt(), readBytes(in));
            default -> new Frame.Unknown();
        };
    }

    private static void writeRequest(CdrWriter out, Frame.Open open) {
        UUID goalId = open.goalId();
        writeFlag(out.writeLong(open.stamp()).writeLong(open.remainingNanos()), goalId != null);
        if (goalId != null) {
            out.writeLong(goalId.getMostSignificantBits()).writeLong(goalId.getLeastSignificantBits());
        }
        out.writeInt(open.metadata().size());
        open.metadata().forEach((key, value) -> {
            writeText(out, key);
            writeText(out, value);
        });
        writePayload(out, open.payload());
    }

    private static Map<String, String> readMetadata(CdrReader in) throws IOException {
        int count = in.readInt();
        if (count == 0) {
            return Map.of();
        } else if (count < 0 || count > MAX_METADATA_ENTRIES) {
            throw new IOException("metadata of " + count + " entries");
        }
        Map<String, String> metadata = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            metadata.put(readText(in), readText(in));
        }
        return Collections.unmodifiableMap(metadata);
    }

    private static void writeReply(CdrWriter out, Reply reply) {
        ErrorCode code = reply.code();
        Payload payload = reply.payload();
        writeText(out.writeInt(reply.kind().number()).writeInt(code == null ? 0 : code.number()), reply.message());
        writeFlag(out, payload != null);
        if (payload != null) {
            writePayload(out, payload);
        }
    }

    private static Frame readReply(long exchange, CdrReader in) throws IOException {
        Reply.Kind kind = Reply.Kind.ofNumber(in.readInt()).orElse(null);
        if (kind == null) {
            return new Frame.Unknown();
        }
        int code = in.readInt();
        String message = readText(in);
        Payload payload = readFlag(in) ? readPayload(in) : null;
        return new Frame.Respond(
                exchange, new Reply(kind, payload, code == 0 ? null : ErrorCode.ofNumber(code), message));
    }

    private static Frame readSignal(long exchange, CdrReader in) {
        Signal.Kind kind = Signal.Kind.ofNumber(in.readInt()).orElse(null);
        return kind == null ? new Frame.Unknown() : new Frame.Notify(exchange, new Signal(kind, in.readLong()));
    }

    private static @Nullable Endpoint readClaim(CdrReader in) throws IOException {
        byte[] claim = readBytes(in);
        return claim.length == 0 ? null : EndpointFormat.read(claim);
    }

    private static void writePayload(CdrWriter out, Payload payload) {
        writeText(out, payload.encoding());
        writeBytes(out, payload.bytes());
    }

    private static Payload readPayload(CdrReader in) throws IOException {
        return new Payload(readText(in), readBytes(in));
    }

    private static void writeFlag(CdrWriter out, boolean flag) {
        out.writeByte((byte) (flag ? 1 : 0));
    }

    private static boolean readFlag(CdrReader in) {
        return in.readByte() != 0;
    }

    private static void writeText(CdrWriter out, String text) {
        writeBytes(out, text.getBytes(UTF_8));
    }

    private static String readText(CdrReader in) throws IOException {
        int length = in.readInt();
        if (length > MAX_TEXT_BYTES) {
            throw new IOException("a text of " + length + " bytes");
        }
        return length == 0 ? "" : new String(in.readBytes(length), UTF_8);
    }

    private static void writeBytes(CdrWriter out, byte[] bytes) {
        out.writeInt(bytes.length).writeBytes(bytes);
    }

    private static byte[] readBytes(CdrReader in) {
        return in.readBytes(in.readInt());
    }
}
