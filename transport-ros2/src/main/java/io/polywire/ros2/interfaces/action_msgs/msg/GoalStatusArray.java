package io.polywire.ros2.interfaces.action_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import java.util.List;

/** The ROS 2 type {@code action_msgs/msg/GoalStatusArray}, generated from its interface file. */
@RosType("action_msgs/msg/GoalStatusArray")
public record GoalStatusArray(List<GoalStatus> statusList) {
    /** Every field at its default. */
    public GoalStatusArray() {
        this(List.of());
    }

    /** The topic of this type that has the given name. */
    public static Topic<GoalStatusArray> topic(String name) {
        return Topic.of(name, GoalStatusArray.class).withTypeName("action_msgs/msg/GoalStatusArray");
    }
}
