package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;
import java.util.List;

/** The ROS 2 type {@code sensor_msgs/msg/JointState}, generated from its interface file. */
@RosType("sensor_msgs/msg/JointState")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record JointState(Header header, List<String> name, double[] position, double[] velocity, double[] effort) {
    /** Every field at its default. */
    public JointState() {
        this(new Header(), List.of(), new double[0], new double[0], new double[0]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<JointState> topic(String name) {
        return Topic.of(name, JointState.class).withTypeName("sensor_msgs/msg/JointState");
    }

    @Override
    public boolean equals(Object other) {
        return RosValues.equal(this, other);
    }

    @Override
    public int hashCode() {
        return RosValues.hash(this);
    }

    @Override
    public String toString() {
        return RosValues.describe(this);
    }
}
