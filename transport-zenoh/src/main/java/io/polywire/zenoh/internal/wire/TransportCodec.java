package io.polywire.zenoh.internal.wire;

import static io.polywire.zenoh.internal.wire.Extensions.moreIf;

import io.polywire.zenoh.internal.wire.TransportMessage.Administration;
import io.polywire.zenoh.internal.wire.TransportMessage.Close;
import io.polywire.zenoh.internal.wire.TransportMessage.Fragment;
import io.polywire.zenoh.internal.wire.TransportMessage.Frame;
import io.polywire.zenoh.internal.wire.TransportMessage.Init;
import io.polywire.zenoh.internal.wire.TransportMessage.KeepAlive;
import io.polywire.zenoh.internal.wire.TransportMessage.Open;
import java.nio.ByteBuffer;

/** Reads and writes {@link TransportMessage}s. */
public final class TransportCodec {
    /** The most that a frame's header takes. */
    public static final int MAX_FRAME_HEADER = 5;

    static final int ID = 0x1f;

    private static final int OAM = 0x00;
    private static final int INIT = 0x01;
    private static final int OPEN = 0x02;
    private static final int CLOSE = 0x03;
    private static final int KEEP_ALIVE = 0x04;
    private static final int FRAME = 0x05;
    private static final int FRAGMENT = 0x06;

    private static final int ACK = 0x20;
    private static final int HAS_SIZES = 0x40;
    private static final int LEASE_IN_SECONDS = 0x40;
    private static final int WHOLE_SESSION = 0x20;
    private static final int RELIABLE = 0x20;
    private static final int MORE_FRAGMENTS = 0x40;

    private static final int EXT_PRIORITY = 0x1 | Extensions.MANDATORY | Extensions.NUMBER;
    private static final int EXT_FIRST = 0x2 | Extensions.UNIT;
    private static final int EXT_DROPPED = 0x3 | Extensions.UNIT;
    private static final int EXT_PATCH = 0x7 | Extensions.NUMBER;

    /** A year: any longer lease is as good as endless, and this one cannot overflow in nanoseconds. */
    private static final long LONGEST_LEASE_MILLIS = 365L * 24 * 3600 * 1000;

    private TransportCodec() {}

    /** Reads one message. A {@link Fragment} is a view of the reader's bytes. */
    public static TransportMessage read(WireReader in) throws MalformedException {
        int header = in.u8();
        return switch (header & ID) {
            case INIT -> readInit(in, header);
            case OPEN -> readOpen(in, header);
            case FRAGMENT -> readFragment(in, header);
            case CLOSE -> withoutExtensions(new Close(in.u8()), in, header);
            case KEEP_ALIVE -> withoutExtensions(new KeepAlive(), in, header);
            case FRAME -> withoutExtensions(new Frame((header & RELIABLE) != 0, in.z32()), in, header);
            case OAM -> {
                in.z16();
                Extensions.skipAll(in, header, EXT_PRIORITY);
                Extensions.skipBody(in, header);
                yield new Administration();
            }
            default -> throw new MalformedException("unknown transport message 0x" + Integer.toHexString(header & ID));
        };
    }

    private static TransportMessage withoutExtensions(TransportMessage message, WireReader in, int header)
            throws MalformedException {
        Extensions.skipAll(in, header, EXT_PRIORITY);
        return message;
    }

    private static Init readInit(WireReader in, int header) throws MalformedException {
        boolean ack = (header & ACK) != 0;
        Identity sender = Identity.read(in);
        Sizes sizes = Sizes.DEFAULT;
        if ((header & HAS_SIZES) != 0) {
            int resolutions = in.u8();
            sizes = new Sizes(resolutions & 0x03, (resolutions >> 2) & 0x03, in.u16());
        }
        ByteBuffer cookie = ByteBuffer.wrap(ack ? in.bytes() : new byte[0]);
        boolean marksFragments = false;
        for (var extensions = new Extensions(in, header); extensions.next(); ) {
            if (extensions.id() == EXT_PATCH) {
                marksFragments = in.z64() != 0;
            } else {
                extensions.skipUnknown();
            }
        }
        return new Init(ack, sender, sizes, cookie, marksFragments);
    }

    private static Open readOpen(WireReader in, int header) throws MalformedException {
        boolean ack = (header & ACK) != 0;
        long lease = in.z64();
        long unit = (header & LEASE_IN_SECONDS) != 0 ? 1000 : 1;
        long millis = lease < 0 || lease > LONGEST_LEASE_MILLIS / unit ? LONGEST_LEASE_MILLIS : lease * unit;
        int firstSequence = in.z32();
        ByteBuffer cookie = ByteBuffer.wrap(ack ? new byte[0] : in.bytes());
        Extensions.skipAll(in, header);
        return new Open(ack, millis, firstSequence, cookie);
    }

    private static Fragment readFragment(WireReader in, int header) throws MalformedException {
        int sequence = in.z32();
        boolean first = false;
        boolean dropped = false;
        for (var extensions = new Extensions(in, header); extensions.next(); ) {
            switch (extensions.id()) {
                case EXT_PRIORITY -> in.z64();
                case EXT_FIRST -> first = true;
                case EXT_DROPPED -> dropped = true;
                default -> extensions.skipUnknown();
            }
        }
        boolean more = (header & MORE_FRAGMENTS) != 0;
        return new Fragment((header & RELIABLE) != 0, sequence, first, more, dropped, in.rest());
    }

    /** Writes one message. */
    public static void write(TransportMessage message, WireWriter out) {
        if (message instanceof Frame frame) {
            out.u8(FRAME | (frame.reliable() ? RELIABLE : 0)).z32(frame.sequence());
        } else if (message instanceof Fragment fragment) {
            writeFragment(fragment, out);
        } else if (message instanceof KeepAlive) {
            out.u8(KEEP_ALIVE);
        } else if (message instanceof Close close) {
            out.u8(CLOSE | WHOLE_SESSION).u8(close.reason());
        } else if (message instanceof Init init) {
            writeInit(init, out);
        } else if (message instanceof Open open) {
            out.u8(OPEN | (open.ack() ? ACK : 0)).z64(open.leaseMillis()).z32(open.firstSequence());
            if (!open.ack()) {
                out.z32(open.cookie().remaining()).raw(open.cookie());
            }
        } else {
            throw new IllegalArgumentException(message + " is only ever received");
        }
    }

    private static void writeInit(Init init, WireWriter out) {
        Sizes sizes = init.sizes();
        out.u8(INIT | HAS_SIZES | (init.ack() ? ACK : 0) | moreIf(init.marksFragments()));
        init.sender().write(out);
        out.u8(sizes.sequenceResolution() | (sizes.requestResolution() << 2)).u16(sizes.batch());
        if (init.ack()) {
            out.z32(init.cookie().remaining()).raw(init.cookie());
        }
        if (init.marksFragments()) {
            out.u8(EXT_PATCH).z64(1);
        }
    }

    private static void writeFragment(Fragment fragment, WireWriter out) {
        int flags = (fragment.reliable() ? RELIABLE : 0) | (fragment.more() ? MORE_FRAGMENTS : 0);
        out.u8(FRAGMENT | flags | moreIf(fragment.first() || fragment.dropped()));
        out.z32(fragment.sequence());
        if (fragment.first()) {
            out.u8(EXT_FIRST | moreIf(fragment.dropped()));
        }
        if (fragment.dropped()) {
            out.u8(EXT_DROPPED);
        }
        out.raw(fragment.part());
    }
}
