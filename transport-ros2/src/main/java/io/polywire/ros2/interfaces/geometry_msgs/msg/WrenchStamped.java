package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/WrenchStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/WrenchStamped")
public record WrenchStamped(Header header, Wrench wrench) {
    /** Every field at its default. */
    public WrenchStamped() {
        this(new Header(), new Wrench());
    }

    /** The topic of this type that has the given name. */
    public static Topic<WrenchStamped> topic(String name) {
        return Topic.of(name, WrenchStamped.class).withTypeName("geometry_msgs/msg/WrenchStamped");
    }
}
