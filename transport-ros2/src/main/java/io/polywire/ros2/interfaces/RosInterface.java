package io.polywire.ros2.interfaces;

/** The record classes of one ROS message, service or action type. */
public sealed interface RosInterface {
    /** Such as {@code example_interfaces/srv/AddTwoInts}. */
    String typeName();

    /** A message type. */
    record Message(String typeName, Class<?> message) implements RosInterface {}

    /** A service type. */
    record Service(String typeName, Class<?> request, Class<?> response) implements RosInterface {}

    /** An action type. */
    record Action(String typeName, Class<?> goal, Class<?> feedback, Class<?> result) implements RosInterface {}
}
