package io.polywire.zenoh.internal.wire;

import static io.polywire.zenoh.internal.wire.Extensions.moreIf;

import io.polywire.zenoh.internal.session.Entity.Kind;
import io.polywire.zenoh.internal.wire.Declaration.Added;
import io.polywire.zenoh.internal.wire.Declaration.Final;
import io.polywire.zenoh.internal.wire.Declaration.KeyAdded;
import io.polywire.zenoh.internal.wire.Declaration.KeyRemoved;
import io.polywire.zenoh.internal.wire.Declaration.Removed;
import java.nio.charset.StandardCharsets;

/** Reads and writes {@link Declaration}s. */
final class DeclarationCodec {
    private static final int KEY = 0x00;
    private static final int SUBSCRIBER = 0x02;
    private static final int QUERYABLE = 0x04;
    private static final int TOKEN = 0x06;
    private static final int FINAL = 0x1a;
    /** Added to a declaration's number, it gives that of the undeclaration. */
    private static final int UNDO = 1;

    private static final int EXT_QUERYABLE_INFO = 0x1 | Extensions.NUMBER;
    private static final int COMPLETE = 0x01;

    private static final int EXT_KEY = 0xf | Extensions.MANDATORY | Extensions.BYTES;
    private static final int EXT_KEY_NAMED = 0x01;
    private static final int EXT_KEY_SENDERS_SCOPE = 0x02;

    private DeclarationCodec() {}

    static Declaration read(WireReader in) throws MalformedException {
        int header = in.u8();
        int id = header & TransportCodec.ID;
        return switch (id) {
            case KEY -> withoutExtensions(new KeyAdded(in.z16(), WireKey.read(in, header)), in, header);
            case KEY + UNDO -> withoutExtensions(new KeyRemoved(in.z16()), in, header);
            case SUBSCRIBER -> readAdded(Kind.SUBSCRIBER, in, header);
            case SUBSCRIBER + UNDO -> readRemoved(Kind.SUBSCRIBER, in, header);
            case QUERYABLE -> readAdded(Kind.QUERYABLE, in, header);
            case QUERYABLE + UNDO -> readRemoved(Kind.QUERYABLE, in, header);
            case TOKEN -> readAdded(Kind.TOKEN, in, header);
            case TOKEN + UNDO -> readRemoved(Kind.TOKEN, in, header);
            case FINAL -> withoutExtensions(new Final(), in, header);
            default -> throw new MalformedException("unknown declaration 0x" + Integer.toHexString(id));
        };
    }

    private static Declaration withoutExtensions(Declaration declaration, WireReader in, int header)
            throws MalformedException {
        Extensions.skipAll(in, header);
        return declaration;
    }

    private static Added readAdded(Kind kind, WireReader in, int header) throws MalformedException {
        int id = in.z32();
        WireKey key = WireKey.read(in, header);
        boolean complete = false;
        for (var extensions = new Extensions(in, header); extensions.next(); ) {
            if (kind == Kind.QUERYABLE && extensions.id() == EXT_QUERYABLE_INFO) {
                complete = (in.z64() & COMPLETE) != 0;
            } else {
                extensions.skipUnknown();
            }
        }
        return new Added(kind, id, key, complete);
    }

    private static Removed readRemoved(Kind kind, WireReader in, int header) throws MalformedException {
        int id = in.z32();
        WireKey key = WireKey.NONE;
        for (var extensions = new Extensions(in, header); extensions.next(); ) {
            if (extensions.id() == EXT_KEY) {
                // Unlike everywhere else, this suffix has no length of its own.
                WireReader body = in.slice();
                int flags = body.u8();
                int scope = body.z16();
                String suffix = (flags & EXT_KEY_NAMED) != 0 ? body.restAsString() : "";
                if (scope != 0 || !suffix.isEmpty()) {
                    key = new WireKey(scope, suffix, (flags & EXT_KEY_SENDERS_SCOPE) != 0);
                }
            } else {
                extensions.skipUnknown();
            }
        }
        return new Removed(kind, id, key);
    }

    static void write(Declaration declaration, WireWriter out) {
        if (declaration instanceof KeyAdded added) {
            added.key().write(out.u8(KEY | added.key().flags()).z32(added.id()));
        } else if (declaration instanceof KeyRemoved removed) {
            out.u8(KEY + UNDO).z32(removed.id());
        } else if (declaration instanceof Added added) {
            out.u8(number(added.kind()) | added.key().flags() | moreIf(added.complete()));
            added.key().write(out.z32(added.id()));
            if (added.complete()) {
                out.u8(EXT_QUERYABLE_INFO).z64(COMPLETE);
            }
        } else if (declaration instanceof Removed removed) {
            writeRemoved(removed, out);
        } else {
            out.u8(FINAL);
        }
    }

    private static void writeRemoved(Removed removed, WireWriter out) {
        WireKey key = removed.key();
        boolean hasKey = !key.equals(WireKey.NONE);
        out.u8((number(removed.kind()) + UNDO) | moreIf(hasKey)).z32(removed.id());
        if (hasKey) {
            var body = new WireWriter()
                    .u8((key.suffix().isEmpty() ? 0 : EXT_KEY_NAMED) | (key.sendersScope() ? EXT_KEY_SENDERS_SCOPE : 0))
                    .z32(key.scope())
                    .raw(key.suffix().getBytes(StandardCharsets.UTF_8));
            out.u8(EXT_KEY).bytes(body.toArray());
        }
    }

    private static int number(Kind kind) {
        return switch (kind) {
            case SUBSCRIBER -> SUBSCRIBER;
            case QUERYABLE -> QUERYABLE;
            case TOKEN -> TOKEN;
        };
    }
}
