package io.polywire.uds.internal.frame;

import io.polywire.ErrorCode;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Signal;
import io.polywire.spi.support.EndpointFormat;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Makes a frame of its type, header and payload. Bytes at the end of a header are ignored, so it can grow. Not thread-safe. */
final class HeaderParser {
    // The encoding named last, which is also that of a message that names none.
    private byte[] encodingBytes = {};
    private String encoding = "";

    Frame parse(int type, ByteBuffer header, byte[] payload) throws MalformedFrameException {
        try {
            return switch (type) {
                case Frame.MESSAGE ->
                    new Frame.Message(
                            header.getInt(),
                            header.getLong(),
                            header.hasRemaining() ? payload(header, payload) : inLastEncoding(payload));
                case Frame.REQUEST ->
                    new Frame.Open(
                            header.getInt(),
                            header.getLong(),
                            header.getLong(),
                            header.getLong(),
                            header.get() == 0 ? null : new UUID(header.getLong(), header.getLong()),
                            metadata(header),
                            payload(header, payload));
                case Frame.REPLY -> new Frame.Answer(header.getLong(), reply(header, payload));
                case Frame.SIGNAL ->
                    new Frame.Notice(
                            header.getLong(),
                            new Signal(known(Signal.Kind.ofNumber(header.get()), "signal"), header.getLong()));
                case Frame.CONTROL -> new Frame.TopicControl(header.getInt(), new Payload("", payload));
                case Frame.HELLO -> hello(header);
                case Frame.GOODBYE -> new Frame.Goodbye(header.get() != 0, text(header));
                case Frame.PING -> new Frame.Ping(header.getLong());
                case Frame.ATTACH -> new Frame.Attach(header.getInt(), word(header), endpoint(payload));
                case Frame.ATTACHED -> new Frame.Attached(header.getInt(), endpoint(payload));
                case Frame.DETACH -> new Frame.Detach(header.getInt());
                case Frame.LIST -> new Frame.Query();
                case Frame.LISTED -> new Frame.Listed(payload.length == 0 ? null : endpoint(payload));
                default -> throw new MalformedFrameException("unknown type " + type);
            };
        } catch (BufferUnderflowException e) {
            throw new MalformedFrameException("the header of type " + type + " is cut short");
        }
    }

    private static Frame hello(ByteBuffer header) throws MalformedFrameException {
        if (header.getInt() != Frame.MAGIC) {
            throw new MalformedFrameException("the peer does not speak Polywire");
        }
        int version = Byte.toUnsignedInt(header.get());
        if (version < Frame.VERSION) {
            throw new MalformedFrameException(
                    "the peer speaks version " + version + ", and this side " + Frame.VERSION);
        }
        return new Frame.Hello(header.getInt(), header.getLong());
    }

    private Reply reply(ByteBuffer header, byte[] payload) throws MalformedFrameException {
        Reply.Kind kind = known(Reply.Kind.ofNumber(header.get()), "reply");
        int code = header.get();
        String message = text(header);
        return new Reply(
                kind,
                header.get() == 0 ? null : payload(header, payload),
                code == 0 ? null : ErrorCode.ofNumber(code),
                message);
    }

    private static <T> T known(Optional<T> kind, String what) throws MalformedFrameException {
        if (kind.isEmpty()) {
            throw new MalformedFrameException("unknown kind of " + what);
        }
        return kind.get();
    }

    private static Map<String, String> metadata(ByteBuffer header) {
        int count = Short.toUnsignedInt(header.getShort());
        if (count == 0) {
            return Map.of();
        }
        Map<String, String> metadata = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            metadata.put(word(header).toLowerCase(Locale.ROOT), text(header));
        }
        return metadata;
    }

    @SuppressWarnings("ByteBufferBackingArray") // The decoder's buffer is a whole array.
    private Payload payload(ByteBuffer header, byte[] bytes) {
        int length = Byte.toUnsignedInt(header.get());
        int start = header.position();
        if (length <= header.remaining()
                && Arrays.equals(header.array(), start, start + length, encodingBytes, 0, encodingBytes.length)) {
            header.position(start + length);
        } else {
            encodingBytes = take(header, length);
            // Core compares it with a constant for each message.
            encoding = new String(encodingBytes, StandardCharsets.UTF_8).intern();
        }
        return inLastEncoding(bytes);
    }

    Payload inLastEncoding(byte[] bytes) {
        return new Payload(encoding, bytes);
    }

    private static Endpoint endpoint(byte[] payload) throws MalformedFrameException {
        try {
            return EndpointFormat.read(payload);
        } catch (IOException e) {
            throw new MalformedFrameException(String.valueOf(e.getMessage()));
        }
    }

    private static String word(ByteBuffer header) {
        return new String(take(header, Byte.toUnsignedInt(header.get())), StandardCharsets.UTF_8);
    }

    private static String text(ByteBuffer header) {
        int length = Short.toUnsignedInt(header.getShort());
        return length == 0 ? "" : new String(take(header, length), StandardCharsets.UTF_8);
    }

    private static byte[] take(ByteBuffer header, int length) {
        byte[] bytes = new byte[length];
        header.get(bytes);
        return bytes;
    }
}
