package io.polywire.ros2.internal.rtps.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list of (id, value) pairs: the form of inline QoS and of discovery data. It is kept as its bytes, so it
 * takes no more memory than it did on the wire.
 */
public final class ParameterList {
    public static final ParameterList EMPTY = new Builder().build();

    private static final int ENTRY_HEADER_BYTES = 4;
    private static final int ENCAPSULATION_BYTES = 4;
    private static final short PL_CDR_BIG_ENDIAN = 2;
    private static final short PL_CDR_LITTLE_ENDIAN = 3;

    /** Well-formed entries, the sentinel last. Only read by index. */
    private final ByteBuffer entries;

    private ParameterList(byte[] entries, ByteOrder order) {
        this.entries = ByteBuffer.wrap(entries).order(order);
    }

    /** Reads up to and including the sentinel. */
    static ParameterList read(ByteBuffer in) throws MalformedMessageException {
        int end = in.position();
        while (end + ENTRY_HEADER_BYTES <= in.limit()) {
            if (in.getShort(end) == ParameterId.SENTINEL) {
                return new ParameterList(Layout.readBytes(in, end + ENTRY_HEADER_BYTES - in.position()), in.order());
            }
            end += ENTRY_HEADER_BYTES + Short.toUnsignedInt(in.getShort(end + 2));
        }
        throw new MalformedMessageException("a parameter list without an end");
    }

    /** Reads the payload of a discovery sample. */
    static ParameterList fromPayload(byte[] payload) throws MalformedMessageException {
        ByteBuffer in = ByteBuffer.wrap(payload);
        short encoding = payload.length < ENCAPSULATION_BYTES ? -1 : in.getShort(0);
        if (encoding != PL_CDR_BIG_ENDIAN && encoding != PL_CDR_LITTLE_ENDIAN) {
            throw new MalformedMessageException("discovery data that is not a parameter list");
        }
        in.order(encoding == PL_CDR_BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return read(in.position(ENCAPSULATION_BYTES));
    }

    byte[] toPayload() {
        ByteBuffer out = ByteBuffer.allocate(ENCAPSULATION_BYTES + size());
        write(out.putShort(PL_CDR_LITTLE_ENDIAN).putShort((short) 0));
        return out.array();
    }

    /** Only lists from a {@link Builder} are written, so they are little-endian like the message around them. */
    void write(ByteBuffer out) {
        out.put(entries.duplicate());
    }

    public boolean isEmpty() {
        return size() == ENTRY_HEADER_BYTES;
    }

    /** The size on the wire. */
    public int size() {
        return entries.limit();
    }

    /** The first value with this id, in the list's byte order. */
    public @Nullable ByteBuffer find(int id) {
        int at = indexOf(id, 0);
        return at < 0 ? null : valueAt(at);
    }

    List<ByteBuffer> findAll(int id) {
        List<ByteBuffer> values = new ArrayList<>();
        for (int at = indexOf(id, 0); at >= 0; at = indexOf(id, after(at))) {
            values.add(valueAt(at));
        }
        return values;
    }

    ByteBuffer require(int id) throws MalformedMessageException {
        ByteBuffer value = find(id);
        if (value == null) {
            throw new MalformedMessageException("discovery data without parameter 0x" + Integer.toHexString(id));
        }
        return value;
    }

    int intOr(int id, int absent) {
        ByteBuffer value = find(id);
        return value == null ? absent : value.getInt();
    }

    /** Reads a CDR string or a sequence of bytes as text, and moves on to the next word. */
    static String readText(ByteBuffer in) throws MalformedMessageException {
        byte[] bytes = Layout.readBytes(in, in.getInt());
        in.position(Math.min(in.limit(), (in.position() + 3) & ~3));
        boolean terminated = bytes.length > 0 && bytes[bytes.length - 1] == 0;
        return new String(bytes, 0, terminated ? bytes.length - 1 : bytes.length, UTF_8);
    }

    private int indexOf(int id, int from) {
        for (int at = from; at < size() - ENTRY_HEADER_BYTES; at = after(at)) {
            if (Short.toUnsignedInt(entries.getShort(at)) == id) {
                return at;
            }
        }
        return -1;
    }

    private int after(int at) {
        return at + ENTRY_HEADER_BYTES + Short.toUnsignedInt(entries.getShort(at + 2));
    }

    private ByteBuffer valueAt(int at) {
        int start = at + ENTRY_HEADER_BYTES;
        return entries.slice(start, after(at) - start).asReadOnlyBuffer().order(entries.order());
    }

    /** Collects parameters, little-endian. */
    public static final class Builder {
        private static final int MAX_VALUE_BYTES = 0xfffc;

        private byte[] bytes = new byte[64];
        private int size;

        /** Adds a value of at most {@code length} bytes, which {@code content} writes. */
        public Builder add(int id, int length, Consumer<ByteBuffer> content) {
            int padded = (length + 3) & ~3;
            if (padded > MAX_VALUE_BYTES) {
                throw new IllegalArgumentException("A parameter of " + length + " bytes does not fit RTPS");
            }
            int end = size + ENTRY_HEADER_BYTES + padded;
            if (end > bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * end);
            }
            ByteBuffer out = ByteBuffer.wrap(bytes, size, end - size).order(ByteOrder.LITTLE_ENDIAN);
            content.accept(out.putShort((short) id).putShort((short) padded));
            size = end;
            return this;
        }

        Builder addInt(int id, int value) {
            return add(id, Integer.BYTES, out -> out.putInt(value));
        }

        Builder addGuid(int id, Guid guid) {
            return add(id, Guid.BYTES, guid::write);
        }

        Builder addString(int id, String text) {
            return addOctets(id, text + '\0');
        }

        Builder addOctets(int id, String text) {
            byte[] octets = text.getBytes(UTF_8);
            return add(
                    id,
                    Integer.BYTES + octets.length,
                    out -> out.putInt(octets.length).put(octets));
        }

        public ParameterList build() {
            byte[] entries = Arrays.copyOf(bytes, size + ENTRY_HEADER_BYTES);
            entries[size] = ParameterId.SENTINEL;
            return new ParameterList(entries, ByteOrder.LITTLE_ENDIAN);
        }
    }
}
