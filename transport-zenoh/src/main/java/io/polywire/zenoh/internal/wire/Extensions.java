package io.polywire.zenoh.internal.wire;

/**
 * Walks the extensions of one message. An extension's first byte holds its number, whether a receiver must understand
 * it, the shape of its body and whether another follows. The first three together identify it.
 */
final class Extensions {
    /** In a message's header or an extension's: an extension follows. */
    static final int MORE = 0x80;

    static final int MANDATORY = 0x10;
    static final int UNIT = 0x00;
    static final int NUMBER = 0x20;
    static final int BYTES = 0x40;
    private static final int SHAPE = 0x60;

    private final WireReader in;
    private boolean more;
    private int id;

    Extensions(WireReader in, int messageHeader) {
        this.in = in;
        this.more = (messageHeader & MORE) != 0;
    }

    /** Skips every extension of a message that has none of use here. */
    static void skipAll(WireReader in, int messageHeader) throws MalformedException {
        skipAll(in, messageHeader, -1);
    }

    /** The same, for a message with one mandatory extension that is known and changes nothing here. */
    static void skipAll(WireReader in, int messageHeader, int known) throws MalformedException {
        var extensions = new Extensions(in, messageHeader);
        while (extensions.next()) {
            if (extensions.id() == known) {
                skipBody(in, known);
            } else {
                extensions.skipUnknown();
            }
        }
    }

    /** Skips a body of the shape that a header names. */
    static void skipBody(WireReader in, int header) throws MalformedException {
        switch (header & SHAPE) {
            case UNIT -> {}
            case NUMBER -> in.z64();
            case BYTES -> in.slice();
            default -> throw new MalformedException("an extension has the reserved shape");
        }
    }

    /** {@link #MORE} or nothing. */
    static int moreIf(boolean follows) {
        return follows ? MORE : 0;
    }

    /** Moves to the next extension. The caller reads its body or calls {@link #skipUnknown}. */
    boolean next() throws MalformedException {
        if (!more) {
            return false;
        }
        int header = in.u8();
        more = (header & MORE) != 0;
        id = header & ~MORE;
        return true;
    }

    int id() {
        return id;
    }

    void skipUnknown() throws MalformedException {
        if ((id & MANDATORY) != 0) {
            throw new MalformedException("the mandatory extension 0x" + Integer.toHexString(id) + " is not supported");
        }
        skipBody(in, id);
    }
}
