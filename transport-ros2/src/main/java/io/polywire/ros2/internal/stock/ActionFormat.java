package io.polywire.ros2.internal.stock;

import io.polywire.Action;
import io.polywire.Codec;
import io.polywire.ros2.cdr.CdrReader;
import io.polywire.ros2.cdr.CdrType;
import io.polywire.ros2.cdr.CdrWriter;
import io.polywire.ros2.internal.rtps.wire.EndpointQos;
import io.polywire.spi.Payload;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The messages that wrap an action's goal and result. Reading throws {@link CdrException}. */
final class ActionFormat {
    static final RosTypeName CANCEL_TYPE = new RosTypeName("action_msgs", "srv", "CancelGoal");
    static final RosTypeName STATUS_TYPE = new RosTypeName("action_msgs", "msg", "GoalStatusArray");
    static final EndpointQos FEEDBACK_QOS = EndpointQos.of(true, false, 10);
    static final EndpointQos STATUS_QOS = EndpointQos.of(true, true, 1);

    static final byte UNKNOWN = 0;
    static final byte EXECUTING = 2;
    static final byte CANCELING = 3;
    static final byte SUCCEEDED = 4;
    static final byte CANCELED = 5;
    static final byte ABORTED = 6;

    static final byte CANCEL_ACCEPTED = 0;
    static final byte CANCEL_REJECTED = 1;
    static final byte CANCEL_UNKNOWN_GOAL = 2;
    static final byte CANCEL_GOAL_ENDED = 3;

    /** In a cancel request: no goal in particular. */
    static final UUID NO_GOAL = new UUID(0, 0);

    /** A goal's id and the time of its acceptance. */
    record GoalInfo(UUID id, Instant stamp) {
        static GoalInfo read(CdrReader in) {
            return new GoalInfo(
                    Prefix.readId(in), Instant.ofEpochSecond(in.readInt(), Integer.toUnsignedLong(in.readInt())));
        }

        CdrWriter write(CdrWriter out) {
            return writeTime(Prefix.writeId(out, id), stamp);
        }
    }

    private final CdrType<?> result;

    ActionFormat(Action<?, ?, ?> action) {
        result = CdrCodec.mapping(action.resultType());
    }

    static byte[] goalResponse(boolean accepted, Instant stamp) {
        return writeTime(new CdrWriter().writeByte((byte) (accepted ? 1 : 0)), stamp)
                .toByteArray();
    }

    static byte[] cancelResponse(byte code, List<GoalInfo> canceling) {
        CdrWriter out = new CdrWriter().writeByte(code).writeInt(canceling.size());
        canceling.forEach(goal -> goal.write(out));
        return out.toByteArray();
    }

    /** The status byte shifts the result's alignment, so the result is encoded anew. Null stands for its default. */
    byte[] resultResponse(byte status, @Nullable Payload value) {
        return resultResponse(result, status, value);
    }

    /** Reads the result that follows the status byte, as a payload of its own. */
    Payload readResult(CdrReader in) {
        return readResult(result, in);
    }

    private static <R> byte[] resultResponse(CdrType<R> type, byte status, @Nullable Payload value) {
        CdrWriter out = new CdrWriter().writeByte(status);
        type.write(out, value == null ? type.defaultValue() : type.decode(value.bytes()));
        return out.toByteArray();
    }

    private static <R> Payload readResult(CdrType<R> type, CdrReader in) {
        return new Payload(Codec.CDR, type.encode(type.read(in)));
    }

    private static CdrWriter writeTime(CdrWriter out, Instant time) {
        return out.writeInt((int) time.getEpochSecond()).writeInt(time.getNano());
    }
}
