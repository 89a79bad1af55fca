package io.polywire.ros2.interfaces.action_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code action_msgs/msg/GoalStatus}, generated from its interface file. */
@RosType("action_msgs/msg/GoalStatus")
public record GoalStatus(GoalInfo goalInfo, byte status) {
    public static final byte STATUS_UNKNOWN = 0;
    public static final byte STATUS_ACCEPTED = 1;
    public static final byte STATUS_EXECUTING = 2;
    public static final byte STATUS_CANCELING = 3;
    public static final byte STATUS_SUCCEEDED = 4;
    public static final byte STATUS_CANCELED = 5;
    public static final byte STATUS_ABORTED = 6;

    /** Every field at its default. */
    public GoalStatus() {
        this(new GoalInfo(), (byte) 0);
    }

    /** The topic of this type that has the given name. */
    public static Topic<GoalStatus> topic(String name) {
        return Topic.of(name, GoalStatus.class).withTypeName("action_msgs/msg/GoalStatus");
    }
}
