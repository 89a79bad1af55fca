package io.polywire.ros2.internal.rtps.wire;

import io.polywire.ros2.internal.rtps.wire.Submessage.AckNack;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import io.polywire.ros2.internal.rtps.wire.Submessage.Gap;
import io.polywire.ros2.internal.rtps.wire.Submessage.Heartbeat;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** What one datagram says to one participant. */
public record Message(GuidPrefix source, int vendor, List<Submessage> submessages) {
    /** No writer gets this far, and below it sums of sequence numbers cannot overflow. */
    private static final long MAX_SEQUENCE = 1L << 62;

    /**
     * Parses a datagram, leaving out submessages that are unknown or addressed to another participant. The result
     * shares no memory with the buffer.
     */
    public static Message parse(ByteBuffer datagram, GuidPrefix receiver) throws MalformedMessageException {
        ByteBuffer in = datagram.slice();
        require(in.remaining() >= Layout.HEADER_BYTES && in.getInt() == Layout.MAGIC, "no RTPS header");
        require(in.getShort() >> 8 == Layout.MAJOR_VERSION, "an RTPS version other than 2");
        int vendor = Short.toUnsignedInt(in.getShort());
        GuidPrefix source = GuidPrefix.read(in);
        try {
            return new Message(source, vendor, submessages(in, receiver));
        } catch (BufferUnderflowException e) {
            throw new MalformedMessageException("a submessage shorter than its fields");
        }
    }

    private static List<Submessage> submessages(ByteBuffer in, GuidPrefix receiver) throws MalformedMessageException {
        List<Submessage> found = new ArrayList<>(4);
        boolean addressed = true;
        while (in.hasRemaining()) {
            int kind = Byte.toUnsignedInt(in.get());
            int flags = in.get();
            in.order(has(flags, Layout.FLAG_LITTLE_ENDIAN) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            int length = Short.toUnsignedInt(in.getShort());
            if (length == 0 && kind != Layout.PAD && kind != Layout.INFO_TS) {
                length = in.remaining();
            }
            require(length <= in.remaining(), "a submessage longer than its datagram");
            ByteBuffer body = in.slice(in.position(), length).order(in.order());
            in.position(in.position() + length);
            if (kind == Layout.INFO_SRC) {
                break; // The rest is relayed for another participant, which cannot be answered from here.
            } else if (kind == Layout.INFO_DST) {
                GuidPrefix destination = GuidPrefix.read(body);
                addressed = destination.equals(receiver) || destination.equals(GuidPrefix.UNKNOWN);
            } else if (addressed) {
                switch (kind) {
                    case Layout.DATA -> found.add(data(flags, body));
                    case Layout.DATA_FRAG -> found.add(dataFrag(flags, body));
                    case Layout.HEARTBEAT -> found.add(heartbeat(flags, body));
                    case Layout.ACKNACK -> found.add(ackNack(flags, body));
                    case Layout.NACK_FRAG -> found.add(nackFrag(body));
                    case Layout.GAP -> found.add(gap(body));
                    default -> {}
                }
            }
        }
        return found;
    }

    private static Data data(int flags, ByteBuffer in) throws MalformedMessageException {
        int qosStart = inlineQosStart(in, Layout.DATA_FIELDS_BYTES);
        int readerId = EntityId.read(in);
        int writerId = EntityId.read(in);
        long sequence = sequence(in, 1);
        ParameterList qos = inlineQos(flags, in.position(qosStart));
        int size = has(flags, Layout.FLAG_DATA | Layout.FLAG_KEY) ? in.remaining() : 0;
        return new Data(readerId, writerId, sequence, qos, Layout.readBytes(in, size));
    }

    private static DataFrag dataFrag(int flags, ByteBuffer in) throws MalformedMessageException {
        int qosStart = inlineQosStart(in, Layout.DATA_FRAG_FIELDS_BYTES);
        int readerId = EntityId.read(in);
        int writerId = EntityId.read(in);
        long sequence = sequence(in, 1);
        int first = in.getInt();
        int count = Short.toUnsignedInt(in.getShort());
        int fragmentSize = Short.toUnsignedInt(in.getShort());
        int sampleSize = in.getInt();
        long offset = (first - 1L) * fragmentSize;
        require(first > 0 && count > 0 && fragmentSize > 0 && offset < sampleSize, "a fragment outside its sample");
        ParameterList qos = inlineQos(flags, in.position(qosStart));
        byte[] bytes = Layout.readBytes(in, Math.min((long) count * fragmentSize, sampleSize - offset));
        return new DataFrag(readerId, writerId, sequence, first, fragmentSize, sampleSize, qos, bytes);
    }

    private static int inlineQosStart(ByteBuffer in, int fieldsBytes) throws MalformedMessageException {
        in.getShort(); // Extra flags, of which none is defined.
        int distance = Short.toUnsignedInt(in.getShort());
        require(distance >= fieldsBytes && distance <= in.remaining(), "inline QoS outside its submessage");
        return in.position() + distance;
    }

    private static ParameterList inlineQos(int flags, ByteBuffer in) throws MalformedMessageException {
        return has(flags, Layout.FLAG_INLINE_QOS) ? ParameterList.read(in) : ParameterList.EMPTY;
    }

    private static Heartbeat heartbeat(int flags, ByteBuffer in) throws MalformedMessageException {
        int readerId = EntityId.read(in);
        int writerId = EntityId.read(in);
        long first = sequence(in, 1);
        long last = sequence(in, first - 1);
        return new Heartbeat(readerId, writerId, first, last, in.getInt(), has(flags, Layout.FLAG_FINAL));
    }

    private static AckNack ackNack(int flags, ByteBuffer in) throws MalformedMessageException {
        int readerId = EntityId.read(in);
        int writerId = EntityId.read(in);
        // The specification forbids base 0, but Fast DDS opens every conversation with it.
        NumberSet missing = NumberSet.readBits(sequence(in, 0), in);
        return new AckNack(readerId, writerId, missing, in.getInt(), has(flags, Layout.FLAG_FINAL));
    }

    private static NackFrag nackFrag(ByteBuffer in) throws MalformedMessageException {
        int readerId = EntityId.read(in);
        int writerId = EntityId.read(in);
        long sequence = sequence(in, 1);
        NumberSet missing = NumberSet.readBits(Integer.toUnsignedLong(in.getInt()), in);
        require(missing.base() > 0, "fragment number 0");
        return new NackFrag(readerId, writerId, sequence, missing, in.getInt());
    }

    private static Gap gap(ByteBuffer in) throws MalformedMessageException {
        int readerId = EntityId.read(in);
        int writerId = EntityId.read(in);
        long start = sequence(in, 1);
        return new Gap(readerId, writerId, start, NumberSet.readBits(sequence(in, 1), in));
    }

    private static long sequence(ByteBuffer in, long lowest) throws MalformedMessageException {
        long sequence = Layout.readSequence(in);
        require(sequence >= lowest && sequence < MAX_SEQUENCE, "a sequence number out of range");
        return sequence;
    }

    private static boolean has(int flags, int flag) {
        return (flags & flag) != 0;
    }

    private static void require(boolean condition, String fault) throws MalformedMessageException {
        if (!condition) {
            throw new MalformedMessageException(fault);
        }
    }
}
