package io.polywire.broker;

import io.polywire.ErrorCode;
import io.polywire.spi.Endpoint;
import io.polywire.spi.Payload;
import io.polywire.spi.Reply;
import io.polywire.spi.Request;
import io.polywire.spi.Signal;
import io.polywire.spi.support.EndpointFormat;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One message in a session's stream: the sizes of its header and body, the header, which starts with the kind, and the
 * body. A node numbers its own interfaces, and calls such a number a handle.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array, allocated or wrapped here.
sealed interface Frame {
    int SIZES = 2 * Integer.BYTES;
    int MAX_HEADER = 64 << 10;

    /** Returns all that comes before the body. */
    byte[] head();

    /** Returns the body, which nobody may change. */
    default byte[] body() {
        return new byte[0];
    }

    /** Reads a frame. Empty for a kind of frame, reply or signal that a later release has added. */
    static Optional<Frame> decode(byte[] header, byte[] body) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(header);
        try {
            return Optional.ofNullable(
                    switch (in.get()) {
                        case Offer.KIND -> new Offer(in.getInt(), EndpointFormat.read(Fields.counted(in)));
                        case Withdraw.KIND -> new Withdraw(in.getInt());
                        case Open.KIND -> Open.read(in, body);
                        case Response.KIND -> Response.read(in, body);
                        case Notice.KIND -> Notice.read(in);
                        case Message.KIND ->
                            new Message(in.getInt(), in.getInt(), in.getLong(), new Payload(Fields.text(in), body));
                        case Control.KIND -> new Control(in.getInt(), in.getInt(), ByteBuffer.wrap(Fields.counted(in)));
                        default -> null;
                    });
        } catch (BufferUnderflowException e) {
            throw new ProtocolException("a frame that is cut short");
        }
    }

    private static ByteBuffer start(byte kind, int fieldBytes, int bodyBytes) {
        return ByteBuffer.allocate(SIZES + 1 + fieldBytes)
                .putInt(1 + fieldBytes)
                .putInt(bodyBytes)
                .put(kind);
    }

    /** Describes one of the sender's interfaces, before any other frame uses its handle. */
    record Offer(int handle, Endpoint endpoint) implements Frame {
        static final byte KIND = 1;

        @Override
        public byte[] head() {
            byte[] json = EndpointFormat.write(endpoint);
            return Fields.putCounted(start(KIND, 4 + Fields.sizeOf(json), 0).putInt(handle), json)
                    .array();
        }
    }

    /** Says that one of the sender's interfaces has closed. */
    record Withdraw(int handle) implements Frame {
        static final byte KIND = 2;

        @Override
        public byte[] head() {
            return start(KIND, 4, 0).putInt(handle).array();
        }
    }

    /** Opens an exchange. The request's deadline is on the sender's clock. */
    record Open(long exchange, int client, int server, Request request) implements Frame {
        static final byte KIND = 3;

        static Open read(ByteBuffer in, byte[] body) {
            long exchange = in.getLong();
            int client = in.getInt();
            int server = in.getInt();
            long deadline = in.getLong();
            UUID goalId = in.get() == 0 ? null : new UUID(in.getLong(), in.getLong());
            Payload payload = new Payload(Fields.text(in), body);
            int entries = in.getInt();
            Map<String, String> metadata = entries == 0 ? Map.of() : new LinkedHashMap<>();
            for (int i = 0; i < entries; i++) {
                metadata.put(Fields.text(in), Fields.text(in));
            }
            return new Open(exchange, client, server, new Request(payload, deadline, metadata, goalId, false));
        }

        @Override
        public byte[] head() {
            byte[] encoding = Fields.utf8(request.payload().encoding());
            UUID goalId = request.goalId();
            int size = 29 + (goalId == null ? 0 : 16) + Fields.sizeOf(encoding);
            List<byte[]> metadata = new ArrayList<>();
            request.metadata()
                    .forEach((key, value) -> Collections.addAll(metadata, Fields.utf8(key), Fields.utf8(value)));
            for (byte[] text : metadata) {
                size += Fields.sizeOf(text);
            }
            ByteBuffer out = start(KIND, size, request.payload().size());
            out.putLong(exchange)
                    .putInt(client)
                    .putInt(server)
                    .putLong(request.deadline())
                    .put((byte) (goalId == null ? 0 : 1));
            if (goalId != null) {
                out.putLong(goalId.getMostSignificantBits()).putLong(goalId.getLeastSignificantBits());
            }
            Fields.putCounted(out, encoding).putInt(metadata.size() / 2);
            metadata.forEach(text -> Fields.putCounted(out, text));
            return out.array();
        }

        @Override
        public byte[] body() {
            return request.payload().bytes();
        }
    }

    /** Carries a server's reply. */
    record Response(long exchange, Reply reply) implements Frame {
        static final byte KIND = 4;

        static @Nullable Response read(ByteBuffer in, byte[] body) {
            long exchange = in.getLong();
            Reply.Kind kind = Reply.Kind.ofNumber(in.get()).orElse(null);
            if (kind == null) {
                return null;
            }
            byte code = in.get();
            boolean hasPayload = in.get() != 0;
            Payload payload = new Payload(Fields.text(in), body);
            return new Response(
                    exchange,
                    new Reply(
                            kind,
                            hasPayload ? payload : null,
                            code == 0 ? null : ErrorCode.ofNumber(code),
                            Fields.text(in)));
        }

        @Override
        public byte[] head() {
            Payload payload = reply.payload();
            ErrorCode code = reply.code();
            byte[] encoding = Fields.utf8(payload == null ? "" : payload.encoding());
            byte[] message = Fields.utf8(reply.message());
            ByteBuffer out = start(KIND, 11 + Fields.sizeOf(encoding) + Fields.sizeOf(message), body().length);
            out.putLong(exchange)
                    .put((byte) reply.kind().number())
                    .put((byte) (code == null ? 0 : code.number()))
                    .put((byte) (payload == null ? 0 : 1));
            return Fields.putCounted(Fields.putCounted(out, encoding), message).array();
        }

        @Override
        public byte[] body() {
            Payload payload = reply.payload();
            return payload == null ? new byte[0] : payload.bytes();
        }
    }

    /** Carries a client's signal. */
    record Notice(long exchange, Signal signal) implements Frame {
        static final byte KIND = 5;

        static @Nullable Notice read(ByteBuffer in) {
            long exchange = in.getLong();
            Signal.Kind kind = Signal.Kind.ofNumber(in.get()).orElse(null);
            return kind == null ? null : new Notice(exchange, new Signal(kind, in.getLong()));
        }

        @Override
        public byte[] head() {
            return start(KIND, 17, 0)
                    .putLong(exchange)
                    .put((byte) signal.kind().number())
                    .putLong(signal.count())
                    .array();
        }
    }

    /** Carries a topic's message to one subscriber. */
    record Message(int from, int to, long sequence, Payload payload) implements Frame {
        static final byte KIND = 6;

        @Override
        public byte[] head() {
            byte[] encoding = Fields.utf8(payload.encoding());
            ByteBuffer out = start(KIND, 16 + Fields.sizeOf(encoding), payload.size());
            return Fields.putCounted(out.putInt(from).putInt(to).putLong(sequence), encoding)
                    .array();
        }

        @Override
        public byte[] body() {
            return payload.bytes();
        }
    }

    /** Carries core's own bytes between a publisher and a subscriber. The buffer wraps a whole array. */
    record Control(int from, int to, ByteBuffer bytes) implements Frame {
        static final byte KIND = 7;

        byte[] array() {
            return bytes.array();
        }

        @Override
        public byte[] head() {
            return Fields.putCounted(
                            start(KIND, 8 + Fields.sizeOf(array()), 0)
                                    .putInt(from)
                                    .putInt(to),
                            array())
                    .array();
        }
    }
}
