package io.polywire.zenoh.internal.mapping;

import io.polywire.ErrorCode;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import io.polywire.zenoh.internal.mapping.Header.Answer;
import io.polywire.zenoh.internal.mapping.Header.Call;
import io.polywire.zenoh.internal.mapping.Header.Clock;
import io.polywire.zenoh.internal.mapping.Header.Control;
import io.polywire.zenoh.internal.mapping.Header.ExchangeId;
import io.polywire.zenoh.internal.mapping.Header.Nudge;
import io.polywire.zenoh.internal.mapping.Header.Sample;
import io.polywire.zenoh.internal.mapping.Header.Unreadable;
import io.polywire.zenoh.internal.session.ZenohId;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads and writes {@link Header}s, big-endian. Bytes after the known fields are skipped, so the format can grow. */
final class HeaderCodec {
    /** 0xF7 and "PW". No UTF-8 text starts like that, so a stock program's attachment is not mistaken for a header. */
    private static final int MAGIC = 0xf75057;

    private static final int VERSION = 1;

    private static final byte CALL = 1;
    private static final byte ANSWER = 2;
    private static final byte NUDGE = 3;
    private static final byte CLOCK = 4;
    private static final byte SAMPLE = 5;
    private static final byte CONTROL = 6;

    /** More than any header needs for all but its texts. */
    private static final int FIXED_SIZE = 96;

    private HeaderCodec() {}

    /** Returns null for an attachment that is not Polywire's. */
    static @Nullable Header read(byte[] attachment) {
        ByteBuffer in = ByteBuffer.wrap(attachment);
        if (attachment.length < Integer.BYTES || in.getInt(0) >>> Byte.SIZE != MAGIC) {
            return null;
        }
        try {
            return (in.getInt() & 0xff) == VERSION ? readBody(in) : new Unreadable();
        } catch (BufferUnderflowException | NoSuchElementException cutShortOrUnknownKind) {
            return new Unreadable();
        }
    }

    private static Header readBody(ByteBuffer in) {
        return switch (in.get()) {
            case CALL ->
                new Call(
                        readExchange(in),
                        in.getLong(),
                        in.getLong(),
                        in.getInt(),
                        readText(in),
                        readText(in),
                        in.get() != 0 ? new UUID(in.getLong(), in.getLong()) : null,
                        readMetadata(in));
            case ANSWER -> readAnswer(in);
            case NUDGE ->
                new Nudge(
                        readExchange(in),
                        new Signal(Signal.Kind.ofNumber(in.get()).orElseThrow(), in.getLong()));
            case CLOCK -> new Clock(readNode(in), in.getLong());
            case SAMPLE -> new Sample(in.getLong(), in.getLong());
            case CONTROL -> new Control(in.getLong());
            default -> new Unreadable();
        };
    }

    private static Header readAnswer(ByteBuffer in) {
        int index = in.getInt();
        Reply.Kind kind = Reply.Kind.ofNumber(in.get()).orElse(null);
        return kind == null
                ? new Header.UnknownAnswer(index)
                : new Answer(index, kind, in.get() != 0, toCode(in.get()), readText(in));
    }

    private static @Nullable ErrorCode toCode(int number) {
        return number == 0 ? null : ErrorCode.ofNumber(number);
    }

    private static ExchangeId readExchange(ByteBuffer in) {
        return new ExchangeId(readNode(in), in.getLong());
    }

    private static ZenohId readNode(ByteBuffer in) {
        return new ZenohId(in.getLong(), in.getLong());
    }

    private static Map<String, String> readMetadata(ByteBuffer in) {
        int count = in.getChar();
        if (count == 0) {
            return Map.of();
        }
        var metadata = new HashMap<String, String>();
        for (int i = 0; i < count; i++) {
            metadata.put(readText(in), readText(in));
        }
        return Map.copyOf(metadata);
    }

    private static String readText(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[length];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    static byte[] write(Header header) {
        ByteBuffer out = ByteBuffer.allocate(FIXED_SIZE + roomForTexts(header)).putInt((MAGIC << Byte.SIZE) | VERSION);
        if (header instanceof Sample sample) {
            out.put(SAMPLE).putLong(sample.publisher()).putLong(sample.sequence());
        } else if (header instanceof Call call) {
            writeCall(call, out.put(CALL));
        } else if (header instanceof Answer answer) {
            ErrorCode code = answer.code();
            out.put(ANSWER).putInt(answer.index()).put((byte) answer.kind().number());
            out.put((byte) (answer.hasPayload() ? 1 : 0)).put((byte) (code == null ? 0 : code.number()));
            writeText(answer.message(), out);
        } else if (header instanceof Nudge nudge) {
            writeNode(nudge.id().node(), out.put(NUDGE)).putLong(nudge.id().number());
            out.put((byte) nudge.signal().kind().number())
                    .putLong(nudge.signal().count());
        } else if (header instanceof Clock clock) {
            writeNode(clock.node(), out.put(CLOCK)).putLong(clock.stamp());
        } else if (header instanceof Control control) {
            out.put(CONTROL).putLong(control.sender());
        } else {
            throw new IllegalArgumentException(header + " is only ever received");
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static void writeCall(Call call, ByteBuffer out) {
        writeNode(call.id().node(), out).putLong(call.id().number());
        out.putLong(call.stamp()).putLong(call.remainingNanos()).putInt(call.maxMessageSize());
        writeText(call.module(), out);
        writeText(call.moduleId(), out);
        UUID goal = call.goalId();
        out.put((byte) (goal == null ? 0 : 1));
        if (goal != null) {
            out.putLong(goal.getMostSignificantBits()).putLong(goal.getLeastSignificantBits());
        }
        out.putChar((char) call.metadata().size());
        call.metadata().forEach((key, value) -> {
            writeText(key, out);
            writeText(value, out);
        });
    }

    private static ByteBuffer writeNode(ZenohId node, ByteBuffer out) {
        return out.putLong(node.high()).putLong(node.low());
    }

    private static void writeText(String text, ByteBuffer out) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.putInt(bytes.length).put(bytes);
    }

    private static int roomForTexts(Header header) {
        if (header instanceof Call call) {
            int room = room(call.module()) + room(call.moduleId());
            for (Map.Entry<String, String> entry : call.metadata().entrySet()) {
                room += room(entry.getKey()) + room(entry.getValue());
            }
            return room;
        }
        return header instanceof Answer answer ? room(answer.message()) : 0;
    }

    private static int room(String text) {
        return Integer.BYTES + 3 * text.length();
    }
}
