package io.polywire.ros2.interfaces.example_interfaces.srv;

import io.polywire.Service;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code example_interfaces/srv/SetBool}, generated from its interface file. */
@RosType("example_interfaces/srv/SetBool")
public final class SetBool {
    private SetBool() {}

    /** The service of this type that has the given name. */
    public static Service<Request, Response> service(String name) {
        return Service.of(name, Request.class, Response.class).withTypeName("example_interfaces/srv/SetBool");
    }

    /** The request. */
    @RosType("example_interfaces/srv/SetBool_Request")
    public record Request(boolean data) {
        /** Every field at its default. */
        public Request() {
            this(false);
        }
    }

    /** The response. */
    @RosType("example_interfaces/srv/SetBool_Response")
    public record Response(boolean success, String message) {
        /** Every field at its default. */
        public Response() {
            this(false, "");
        }
    }
}
