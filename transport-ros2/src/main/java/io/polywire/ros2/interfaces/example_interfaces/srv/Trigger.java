package io.polywire.ros2.interfaces.example_interfaces.srv;

import io.polywire.Service;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code example_interfaces/srv/Trigger}, generated from its interface file. */
@RosType("example_interfaces/srv/Trigger")
public final class Trigger {
    private Trigger() {}

    /** The service of this type that has the given name. */
    public static Service<Request, Response> service(String name) {
        return Service.of(name, Request.class, Response.class).withTypeName("example_interfaces/srv/Trigger");
    }

    /** The request. */
    @RosType("example_interfaces/srv/Trigger_Request")
    public record Request() {}

    /** The response. */
    @RosType("example_interfaces/srv/Trigger_Response")
    public record Response(boolean success, String message) {
        /** Every field at its default. */
        public Response() {
            this(false, "");
        }
    }
}
