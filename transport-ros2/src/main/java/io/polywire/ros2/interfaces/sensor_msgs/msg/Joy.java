package io.polywire.ros2.interfaces.sensor_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.cdr.RosValues;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code sensor_msgs/msg/Joy}, generated from its interface file. */
@RosType("sensor_msgs/msg/Joy")
@SuppressWarnings("ArrayRecordComponent") // Compared by content below.
public record Joy(Header header, float[] axes, int[] buttons) {
    /** Every field at its default. */
    public Joy() {
        this(new Header(), new float[0], new int[0]);
    }

    /** The topic of this type that has the given name. */
    public static Topic<Joy> topic(String name) {
        return Topic.of(name, Joy.class).withTypeName("sensor_msgs/msg/Joy");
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
