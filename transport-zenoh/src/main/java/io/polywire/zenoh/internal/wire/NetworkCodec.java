package io.polywire.zenoh.internal.wire;

import static io.polywire.zenoh.internal.wire.Extensions.MORE;
import static io.polywire.zenoh.internal.wire.Extensions.moreIf;
import static io.polywire.zenoh.internal.wire.TransportCodec.ID;

import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.session.Value;
import io.polywire.zenoh.internal.wire.NetworkMessage.Administration;
import io.polywire.zenoh.internal.wire.NetworkMessage.Declare;
import io.polywire.zenoh.internal.wire.NetworkMessage.Interest;
import io.polywire.zenoh.internal.wire.NetworkMessage.Oversized;
import io.polywire.zenoh.internal.wire.NetworkMessage.Push;
import io.polywire.zenoh.internal.wire.NetworkMessage.Request;
import io.polywire.zenoh.internal.wire.NetworkMessage.Response;
import io.polywire.zenoh.internal.wire.NetworkMessage.ResponseFinal;
import java.util.EnumSet;
import java.util.OptionalInt;

/** Reads and writes {@link NetworkMessage}s. */
public final class NetworkCodec {
    private static final int INTEREST = 0x19;
    private static final int RESPONSE_FINAL = 0x1a;
    private static final int RESPONSE = 0x1b;
    private static final int REQUEST = 0x1c;
    private static final int PUSH = 0x1d;
    private static final int DECLARE = 0x1e;
    private static final int OAM = 0x1f;

    private static final int HAS_INTEREST = 0x20;
    private static final int CURRENT = 0x20;
    private static final int FUTURE = 0x40;
    private static final int RESTRICTED = 0x10;
    private static final int AGGREGATE = 0x80;

    private static final int EXT_QOS = 0x1 | Extensions.NUMBER;
    /** Picks a routing tree between routers. Mandatory, and of no use to a node that forwards nothing. */
    private static final int EXT_NODE_ID = 0x3 | Extensions.MANDATORY | Extensions.NUMBER;

    private static final int EXT_TARGET = 0x4 | Extensions.MANDATORY | Extensions.NUMBER;
    private static final int EXT_TIMEOUT = 0x6 | Extensions.NUMBER;
    private static final int TARGET_BEST = 0;
    private static final int TARGET_ALL = 1;

    private static final int PRIORITY_CONTROL = 0;
    private static final int PRIORITY_DATA = 5;
    /** Without it, a congested router drops the message. */
    private static final int BLOCK = 0x08;
    /** A router sends the message on without waiting to fill a batch. */
    private static final int EXPRESS = 0x10;

    private NetworkCodec() {}

    /** Whether a header is a network message's. Any other ends the frame, which has no length of its own. */
    public static boolean startsMessage(int header) {
        return (header & ID) >= INTEREST;
    }

    /** Reads one message. It shares no bytes with the reader. */
    public static NetworkMessage read(WireReader in) throws MalformedException {
        int header = in.u8();
        return switch (header & ID) {
            case PUSH -> readPush(in, header);
            case REQUEST -> readRequest(in, header);
            case RESPONSE -> readResponse(in, header);
            case RESPONSE_FINAL -> {
                int id = in.z32();
                Extensions.skipAll(in, header);
                yield new ResponseFinal(id);
            }
            case INTEREST -> readInterest(in, header);
            case DECLARE -> {
                OptionalInt interest = (header & HAS_INTEREST) != 0 ? OptionalInt.of(in.z32()) : OptionalInt.empty();
                Extensions.skipAll(in, header, EXT_NODE_ID);
                yield new Declare(interest, DeclarationCodec.read(in));
            }
            case OAM -> {
                in.z16();
                Extensions.skipAll(in, header);
                Extensions.skipBody(in, header);
                yield new Administration();
            }
            default -> throw new MalformedException("unknown network message 0x" + Integer.toHexString(header & ID));
        };
    }

    /** Reads what a message was from its first bytes, so that whoever waits for it can be told. */
    public static Oversized readOversized(WireReader start, long size) throws MalformedException {
        return switch (start.u8() & ID) {
            case REQUEST -> new Oversized(size, OptionalInt.of(start.z32()), OptionalInt.empty());
            case RESPONSE -> new Oversized(size, OptionalInt.empty(), OptionalInt.of(start.z32()));
            default -> new Oversized(size, OptionalInt.empty(), OptionalInt.empty());
        };
    }

    private static Push readPush(WireReader in, int header) throws MalformedException {
        WireKey key = WireKey.read(in, header);
        boolean droppable = true;
        for (var extensions = new Extensions(in, header); extensions.next(); ) {
            switch (extensions.id()) {
                case EXT_QOS -> droppable = (in.z64() & BLOCK) == 0;
                case EXT_NODE_ID -> in.z64();
                default -> extensions.skipUnknown();
            }
        }
        return new Push(key, BodyCodec.readPutOrDelete(in), droppable);
    }

    private static Request readRequest(WireReader in, int header) throws MalformedException {
        int id = in.z32();
        WireKey key = WireKey.read(in, header);
        boolean toAll = false;
        long timeout = 0;
        for (var extensions = new Extensions(in, header); extensions.next(); ) {
            switch (extensions.id()) {
                case EXT_TARGET -> toAll = in.z64() != TARGET_BEST;
                case EXT_TIMEOUT -> timeout = Math.max(0, in.z64());
                case EXT_NODE_ID -> in.z64();
                default -> extensions.skipUnknown();
            }
        }
        return new Request(id, key, BodyCodec.readQuery(in), toAll, timeout);
    }

    private static Response readResponse(WireReader in, int header) throws MalformedException {
        int id = in.z32();
        WireKey key = WireKey.read(in, header);
        Extensions.skipAll(in, header);
        boolean error = BodyCodec.isError(in);
        return new Response(id, key, error ? BodyCodec.readError(in) : BodyCodec.readReply(in), error);
    }

    private static Interest readInterest(WireReader in, int header) throws MalformedException {
        int id = in.z32();
        int options = (header & (CURRENT | FUTURE)) != 0 ? in.u8() : 0;
        WireKey key = (options & RESTRICTED) != 0 ? WireKey.read(in, options) : null;
        Extensions.skipAll(in, header, EXT_NODE_ID);
        var kinds = EnumSet.allOf(Kind.class);
        kinds.removeIf(kind -> (options & option(kind)) == 0);
        return new Interest(
                id, (header & CURRENT) != 0, (header & FUTURE) != 0, kinds, key, (options & AGGREGATE) != 0);
    }

    /** Writes one message. */
    public static void write(NetworkMessage message, WireWriter out) {
        if (message instanceof Push push) {
            push.key().write(out.u8(PUSH | push.key().flags() | moreIf(!push.droppable())));
            if (!push.droppable()) {
                out.u8(EXT_QOS).z64(PRIORITY_DATA | BLOCK);
            }
            BodyCodec.writePutOrDelete(push.value(), out);
        } else if (message instanceof Request request) {
            writeRequest(request, out);
        } else if (message instanceof Response response) {
            writeResponse(response, out);
        } else if (message instanceof ResponseFinal last) {
            out.u8(RESPONSE_FINAL | MORE).z32(last.id()).u8(EXT_QOS).z64(PRIORITY_DATA | BLOCK);
        } else if (message instanceof Interest interest) {
            writeInterest(interest, out);
        } else if (message instanceof Declare declare) {
            out.u8(DECLARE | MORE | (declare.interest().isPresent() ? HAS_INTEREST : 0));
            declare.interest().ifPresent(out::z32);
            DeclarationCodec.write(declare.declaration(), out.u8(EXT_QOS).z64(PRIORITY_CONTROL | BLOCK));
        } else {
            throw new IllegalArgumentException(message + " is only ever received");
        }
    }

    private static void writeRequest(Request request, WireWriter out) {
        boolean timed = request.timeoutMillis() > 0;
        request.key().write(out.u8(REQUEST | request.key().flags() | MORE).z32(request.id()));
        out.u8(EXT_QOS | moreIf(request.toAll() || timed)).z64(PRIORITY_DATA | BLOCK | EXPRESS);
        if (request.toAll()) {
            out.u8(EXT_TARGET | moreIf(timed)).z64(TARGET_ALL);
        }
        if (timed) {
            out.u8(EXT_TIMEOUT).z64(request.timeoutMillis());
        }
        BodyCodec.writeQuery(request.value(), out);
    }

    private static void writeResponse(Response response, WireWriter out) {
        response.key().write(out.u8(RESPONSE | response.key().flags() | MORE).z32(response.id()));
        out.u8(EXT_QOS).z64(PRIORITY_DATA | BLOCK | EXPRESS);
        Value value = response.value();
        if (response.error() && value != null) {
            BodyCodec.writeError(value, out);
        } else {
            BodyCodec.writeReply(value, out);
        }
    }

    private static void writeInterest(Interest interest, WireWriter out) {
        int mode = (interest.current() ? CURRENT : 0) | (interest.future() ? FUTURE : 0);
        out.u8(INTEREST | mode | MORE).z32(interest.id());
        if (mode != 0) {
            int options = interest.aggregate() ? AGGREGATE : 0;
            for (Kind kind : interest.kinds()) {
                options |= option(kind);
            }
            WireKey key = interest.key();
            if (key == null) {
                out.u8(options);
            } else {
                key.write(out.u8(options | RESTRICTED | key.flags()));
            }
        }
        out.u8(EXT_QOS).z64(PRIORITY_CONTROL | BLOCK);
    }

    private static int option(Kind kind) {
        return switch (kind) {
            case SUBSCRIBER -> 0x02;
            case QUERYABLE -> 0x04;
            case TOKEN -> 0x08;
        };
    }
}
