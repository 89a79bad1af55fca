package io.polywire.ros2.internal.rtps.wire;

import io.polywire.ros2.internal.rtps.wire.Submessage.AckNack;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import io.polywire.ros2.internal.rtps.wire.Submessage.Gap;
import io.polywire.ros2.internal.rtps.wire.Submessage.Heartbeat;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;

/** Writes one datagram after another into a buffer of its own. Not thread-safe. */
public final class MessageBuilder {
    /** The most that UDP over IPv4 carries. */
    public static final int MAX_DATAGRAM_BYTES = 65_507;

    /** Covers the fields of any submessage, with a full bitmap, a time stamp and padding. */
    private static final int MAX_FIELDS_BYTES = 80;

    private final ByteBuffer out = ByteBuffer.allocateDirect(MAX_DATAGRAM_BYTES);
    private final GuidPrefix source;

    public MessageBuilder(GuidPrefix source) {
        this.source = source;
    }

    /** No less than what {@link #add} and one {@link #timestamp} write for this submessage. */
    public static int sizeBound(Submessage submessage) {
        if (submessage instanceof Data data) {
            return MAX_FIELDS_BYTES + data.inlineQos().size() + data.payload().length;
        } else if (submessage instanceof DataFrag fragment) {
            return MAX_FIELDS_BYTES + fragment.inlineQos().size() + fragment.bytes().length;
        }
        return MAX_FIELDS_BYTES;
    }

    /** Starts a datagram, dropping the one before. */
    public MessageBuilder start(GuidPrefix destination) {
        out.clear().order(ByteOrder.BIG_ENDIAN).putInt(Layout.MAGIC);
        out.put((byte) Layout.MAJOR_VERSION).put((byte) Layout.MINOR_VERSION).putShort((short) Vendor.UNKNOWN);
        source.write(out);
        out.order(ByteOrder.LITTLE_ENDIAN);
        if (!destination.equals(GuidPrefix.UNKNOWN)) {
            int body = open(Layout.INFO_DST, 0);
            destination.write(out);
            close(body);
        }
        return this;
    }

    /** Sets the source time of the samples that follow. */
    public MessageBuilder timestamp(Instant time) {
        int body = open(Layout.INFO_TS, 0);
        out.putInt((int) time.getEpochSecond()).putInt((int) (((long) time.getNano() << 32) / 1_000_000_000));
        close(body);
        return this;
    }

    public MessageBuilder add(Submessage submessage) {
        int body;
        if (submessage instanceof Data data) {
            int flags = data.payload().length > 0 ? Layout.FLAG_DATA : 0;
            body = openData(Layout.DATA, flags, data.inlineQos(), Layout.DATA_FIELDS_BYTES);
            address(data, data.sequence());
            content(data.inlineQos(), data.payload());
        } else if (submessage instanceof DataFrag fragment) {
            body = openData(Layout.DATA_FRAG, 0, fragment.inlineQos(), Layout.DATA_FRAG_FIELDS_BYTES);
            address(fragment, fragment.sequence());
            int count = (fragment.bytes().length - 1) / fragment.fragmentSize() + 1;
            out.putInt(fragment.firstFragment()).putShort((short) count);
            out.putShort((short) fragment.fragmentSize()).putInt(fragment.sampleSize());
            content(fragment.inlineQos(), fragment.bytes());
        } else if (submessage instanceof Heartbeat heartbeat) {
            body = open(Layout.HEARTBEAT, heartbeat.isFinal() ? Layout.FLAG_FINAL : 0);
            address(heartbeat, heartbeat.first());
            Layout.writeSequence(out, heartbeat.last());
            out.putInt(heartbeat.count());
        } else if (submessage instanceof AckNack ackNack) {
            body = open(Layout.ACKNACK, ackNack.isFinal() ? Layout.FLAG_FINAL : 0);
            address(ackNack, ackNack.missing().base());
            ackNack.missing().writeBits(out);
            out.putInt(ackNack.count());
        } else if (submessage instanceof NackFrag nack) {
            body = open(Layout.NACK_FRAG, 0);
            address(nack, nack.sequence());
            out.putInt((int) nack.missing().base());
            nack.missing().writeBits(out);
            out.putInt(nack.count());
        } else {
            Gap gap = (Gap) submessage;
            body = open(Layout.GAP, 0);
            address(gap, gap.start());
            Layout.writeSequence(out, gap.rest().base());
            gap.rest().writeBits(out);
        }
        close(body);
        return this;
    }

    /** The bytes written since {@link #start}. */
    public int size() {
        return out.position();
    }

    /** The datagram, valid until the next {@link #start}. */
    public ByteBuffer finish() {
        return out.flip();
    }

    private int open(int kind, int flags) {
        out.put((byte) kind).put((byte) (flags | Layout.FLAG_LITTLE_ENDIAN)).putShort((short) 0);
        return out.position();
    }

    private int openData(int kind, int flags, ParameterList inlineQos, int fieldsBytes) {
        int body = open(kind, inlineQos.isEmpty() ? flags : flags | Layout.FLAG_INLINE_QOS);
        out.putShort((short) 0).putShort((short) fieldsBytes);
        return body;
    }

    private void address(Submessage submessage, long sequence) {
        EntityId.write(out, submessage.readerId());
        EntityId.write(out, submessage.writerId());
        Layout.writeSequence(out, sequence);
    }

    private void content(ParameterList inlineQos, byte[] bytes) {
        if (!inlineQos.isEmpty()) {
            inlineQos.write(out);
        }
        out.put(bytes);
    }

    private void close(int body) {
        Layout.padToWord(out);
        out.putShort(body - Short.BYTES, (short) (out.position() - body));
    }
}
