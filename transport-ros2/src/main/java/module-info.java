/** The ROS 2 transport, the mapping of records to ROS messages, and records for the common ROS types. */
module io.polywire.ros2 {
    requires transitive io.polywire;
    requires org.slf4j;

    exports io.polywire.ros2;
    exports io.polywire.ros2.cdr;
    exports io.polywire.ros2.generator;
    exports io.polywire.ros2.interfaces.action_msgs.msg;
    exports io.polywire.ros2.interfaces.action_msgs.srv;
    exports io.polywire.ros2.interfaces.builtin_interfaces.msg;
    exports io.polywire.ros2.interfaces.example_interfaces.action;
    exports io.polywire.ros2.interfaces.example_interfaces.msg;
    exports io.polywire.ros2.interfaces.example_interfaces.srv;
    exports io.polywire.ros2.interfaces.geometry_msgs.msg;
    exports io.polywire.ros2.interfaces.sensor_msgs.msg;
    exports io.polywire.ros2.interfaces.std_msgs.msg;
    exports io.polywire.ros2.interfaces.std_srvs.srv;
    exports io.polywire.ros2.interfaces.unique_identifier_msgs.msg;
    exports io.polywire.ros2.interfaces;

    opens io.polywire.ros2.cdr to
            com.fasterxml.jackson.databind;

    provides io.polywire.spi.TransportProvider with
            io.polywire.ros2.Ros2Provider;
    provides io.polywire.spi.TypeResolver with
            io.polywire.ros2.internal.types.RosTypeResolver;
}
