package io.polywire.zenoh.internal.wire;

import io.polywire.zenoh.internal.session.ZenohId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The two datagrams by which nodes find each other. */
public sealed interface ScoutingMessage {
    /** Writes the message. */
    void write(WireWriter out);

    /** Reads one message. */
    static ScoutingMessage read(WireReader in) throws MalformedException {
        int header = in.u8();
        ScoutingMessage message = switch (header & TransportCodec.ID) {
            case Scout.ID -> Scout.read(in);
            case Hello.ID -> Hello.read(in, header);
            default -> throw new MalformedException("not a scouting message");
        };
        Extensions.skipAll(in, header);
        return message;
    }

    /** Multicast: asks nodes of some roles to answer. */
    record Scout(Set<Role> wanted, @Nullable ZenohId sender) implements ScoutingMessage {
        private static final int ID = 0x01;
        private static final int HAS_SENDER = 0x08;

        private static Scout read(WireReader in) throws MalformedException {
            Identity.readVersion(in);
            int flags = in.u8();
            var wanted = EnumSet.allOf(Role.class);
            wanted.removeIf(role -> (flags & (1 << role.code())) == 0);
            return new Scout(wanted, (flags & HAS_SENDER) != 0 ? ZenohId.fromBytes(in.raw(1L + (flags >> 4))) : null);
        }

        @Override
        public void write(WireWriter out) {
            byte[] id = sender == null ? new byte[0] : sender.toBytes();
            int flags = sender == null ? 0 : HAS_SENDER | ((id.length - 1) << 4);
            for (Role role : wanted) {
                flags |= 1 << role.code();
            }
            out.u8(ID).u8(Identity.VERSION).u8(flags).raw(id);
        }
    }

    /** The answer, sent to the scout alone: where the node listens. */
    record Hello(Identity sender, List<String> locators) implements ScoutingMessage {
        private static final int ID = 0x02;
        private static final int HAS_LOCATORS = 0x20;

        private static Hello read(WireReader in, int header) throws MalformedException {
            Identity sender = Identity.read(in);
            var locators = new ArrayList<String>();
            for (int left = (header & HAS_LOCATORS) != 0 ? in.z16() : 0; left > 0; left--) {
                locators.add(in.string());
            }
            return new Hello(sender, List.copyOf(locators));
        }

        @Override
        public void write(WireWriter out) {
            sender.write(out.u8(ID | (locators.isEmpty() ? 0 : HAS_LOCATORS)));
            if (!locators.isEmpty()) {
                out.z32(locators.size());
                locators.forEach(out::string);
            }
        }
    }
}
