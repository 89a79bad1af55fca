package io.polywire.zenoh.internal.wire;

import io.polywire.zenoh.internal.session.ZenohId;
import java.util.Locale;

/** How a node introduces itself, in a handshake and in an answer to a scout. */
public record Identity(ZenohId id, Role role) {
    /** The protocol version of every Zenoh 1.x. */
    static final int VERSION = 0x09;

    static void readVersion(WireReader in) throws MalformedException {
        int version = in.u8();
        if (version != VERSION) {
            throw new MalformedException("the peer speaks Zenoh protocol " + version + ", and this is " + VERSION);
        }
    }

    static Identity read(WireReader in) throws MalformedException {
        readVersion(in);
        int packed = in.u8();
        return new Identity(ZenohId.fromBytes(in.raw(1L + (packed >> 4))), Role.of(packed & 0x03));
    }

    void write(WireWriter out) {
        byte[] bytes = id.toBytes();
        out.u8(VERSION).u8(((bytes.length - 1) << 4) | role.code()).raw(bytes);
    }

    @Override
    public String toString() {
        return role.name().toLowerCase(Locale.ROOT) + " " + id;
    }
}
