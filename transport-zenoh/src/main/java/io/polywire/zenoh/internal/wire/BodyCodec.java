package io.polywire.zenoh.internal.wire;

import static io.polywire.zenoh.internal.wire.Extensions.moreIf;

import io.polywire.zenoh.internal.session.Encoding;
import io.polywire.zenoh.internal.session.Value;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads and writes the innermost messages, which hold the payloads: put, delete, query, reply and error. */
final class BodyCodec {
    private static final int PUT = 0x01;
    private static final int DELETE = 0x02;
    private static final int QUERY = 0x03;
    private static final int REPLY = 0x04;
    private static final int ERROR = 0x05;

    private static final int HAS_TIMESTAMP = 0x20;
    private static final int HAS_ENCODING = 0x40;
    private static final int HAS_CONSOLIDATION = 0x20;
    private static final int HAS_PARAMETERS = 0x40;
    private static final int HAS_SCHEMA = 0x01;

    /** Every reply is handed over as it comes. Any other mode keeps only the latest for a key. */
    private static final int NO_CONSOLIDATION = 1;

    private static final int EXT_PUT_ATTACHMENT = 0x3 | Extensions.BYTES;
    private static final int EXT_QUERY_BODY = 0x3 | Extensions.BYTES;
    private static final int EXT_QUERY_ATTACHMENT = 0x5 | Extensions.BYTES;

    private BodyCodec() {}

    /** Reads a put, or returns null for a delete. */
    static @Nullable Value readPutOrDelete(WireReader in) throws MalformedException {
        int header = in.u8();
        boolean delete = (header & TransportCodec.ID) == DELETE;
        if (!delete) {
            expect(PUT, header);
        }
        if ((header & HAS_TIMESTAMP) != 0) {
            in.z64();
            in.slice();
        }
        if (delete) {
            Extensions.skipAll(in, header);
            return null;
        }
        Encoding encoding = (header & HAS_ENCODING) != 0 ? readEncoding(in) : Encoding.BYTES;
        byte[] attachment = Value.EMPTY.attachment();
        for (var extensions = new Extensions(in, header); extensions.next(); ) {
            if (extensions.id() == EXT_PUT_ATTACHMENT) {
                attachment = in.bytes();
            } else {
                extensions.skipUnknown();
            }
        }
        return new Value(in.bytes(), encoding, attachment);
    }

    static void writePutOrDelete(@Nullable Value value, WireWriter out) {
        if (value == null) {
            out.u8(DELETE);
            return;
        }
        boolean attached = value.attachment().length > 0;
        writeHeaderAndEncoding(PUT | moreIf(attached), value.encoding(), out);
        if (attached) {
            out.u8(EXT_PUT_ATTACHMENT).bytes(value.attachment());
        }
        out.bytes(value.payload());
    }

    static Value readQuery(WireReader in) throws MalformedException {
        int header = expect(QUERY, in.u8());
        if ((header & HAS_CONSOLIDATION) != 0) {
            in.z64();
        }
        if ((header & HAS_PARAMETERS) != 0) {
            in.slice();
        }
        Encoding encoding = Encoding.BYTES;
        byte[] payload = Value.EMPTY.payload();
        byte[] attachment = Value.EMPTY.attachment();
        for (var extensions = new Extensions(in, header); extensions.next(); ) {
            switch (extensions.id()) {
                case EXT_QUERY_BODY -> {
                    WireReader body = in.slice();
                    encoding = readEncoding(body);
                    payload = body.raw(body.remaining());
                }
                case EXT_QUERY_ATTACHMENT -> attachment = in.bytes();
                default -> extensions.skipUnknown();
            }
        }
        return new Value(payload, encoding, attachment);
    }

    static void writeQuery(Value value, WireWriter out) {
        boolean attached = value.attachment().length > 0;
        var encoding = new WireWriter();
        writeEncoding(value.encoding(), encoding);
        out.u8(QUERY | HAS_CONSOLIDATION | Extensions.MORE).z64(NO_CONSOLIDATION);
        out.u8(EXT_QUERY_BODY | moreIf(attached)).z32(encoding.view().remaining() + value.payload().length);
        out.raw(encoding.view()).raw(value.payload());
        if (attached) {
            out.u8(EXT_QUERY_ATTACHMENT).bytes(value.attachment());
        }
    }

    static boolean isError(WireReader in) throws MalformedException {
        return (in.peek() & TransportCodec.ID) == ERROR;
    }

    static @Nullable Value readReply(WireReader in) throws MalformedException {
        int header = expect(REPLY, in.u8());
        if ((header & HAS_CONSOLIDATION) != 0) {
            in.z64();
        }
        Extensions.skipAll(in, header);
        return readPutOrDelete(in);
    }

    static void writeReply(@Nullable Value value, WireWriter out) {
        writePutOrDelete(value, out.u8(REPLY));
    }

    static Value readError(WireReader in) throws MalformedException {
        int header = in.u8();
        Encoding encoding = (header & HAS_ENCODING) != 0 ? readEncoding(in) : Encoding.BYTES;
        Extensions.skipAll(in, header);
        return new Value(in.bytes(), encoding);
    }

    static void writeError(Value value, WireWriter out) {
        writeHeaderAndEncoding(ERROR, value.encoding(), out);
        out.bytes(value.payload());
    }

    private static void writeHeaderAndEncoding(int header, Encoding encoding, WireWriter out) {
        if (encoding.equals(Encoding.BYTES)) {
            out.u8(header);
        } else {
            writeEncoding(encoding, out.u8(header | HAS_ENCODING));
        }
    }

    private static Encoding readEncoding(WireReader in) throws MalformedException {
        int packed = in.z32();
        // A schema may be any bytes, so one that is not UTF-8 is no fault.
        String schema = (packed & HAS_SCHEMA) != 0 ? new String(in.bytes(), StandardCharsets.UTF_8) : "";
        return new Encoding(packed >>> 1, schema);
    }

    private static void writeEncoding(Encoding encoding, WireWriter out) {
        if (encoding.schema().isEmpty()) {
            out.z32(encoding.id() << 1);
        } else {
            out.z32((encoding.id() << 1) | HAS_SCHEMA).string(encoding.schema());
        }
    }

    private static int expect(int id, int header) throws MalformedException {
        if ((header & TransportCodec.ID) != id) {
            throw new MalformedException("unexpected message body 0x" + Integer.toHexString(header));
        }
        return header;
    }
}
