package io.polywire.ros2.interfaces.action_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.builtin_interfaces.msg.Time;
import io.polywire.ros2.interfaces.unique_identifier_msgs.msg.UUID;

/** The ROS 2 type {@code action_msgs/msg/GoalInfo}, generated from its interface file. */
@RosType("action_msgs/msg/GoalInfo")
public record GoalInfo(UUID goalId, Time stamp) {
    /** Every field at its default. */
    public GoalInfo() {
        this(new UUID(), new Time());
    }

    /** The topic of this type that has the given name. */
    public static Topic<GoalInfo> topic(String name) {
        return Topic.of(name, GoalInfo.class).withTypeName("action_msgs/msg/GoalInfo");
    }
}
