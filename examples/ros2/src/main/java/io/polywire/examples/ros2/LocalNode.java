package io.polywire.examples.ros2;

import io.polywire.InterfaceFactory;

/** Starts the examples' nodes. */
final class LocalNode {
    private LocalNode() {}

    /** The node keeps to this machine. Without the range it would follow ROS's environment variables. */
    static InterfaceFactory named(String name) {
        return InterfaceFactory.builder(name)
                .setting("chain", "ros2")
                .setting("ros2.discovery_range", "localhost")
                .build();
    }
}
