package io.polywire.ros2.interfaces.geometry_msgs.msg;

import io.polywire.Topic;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.std_msgs.msg.Header;

/** The ROS 2 type {@code geometry_msgs/msg/InertiaStamped}, generated from its interface file. */
@RosType("geometry_msgs/msg/InertiaStamped")
public record InertiaStamped(Header header, Inertia inertia) {
    /** Every field at its default. */
    public InertiaStamped() {
        this(new Header(), new Inertia());
    }

    /** The topic of this type that has the given name. */
    public static Topic<InertiaStamped> topic(String name) {
        return Topic.of(name, InertiaStamped.class).withTypeName("geometry_msgs/msg/InertiaStamped");
    }
}
