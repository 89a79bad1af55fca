package io.polywire.ros2.interfaces.std_srvs.srv;

import io.polywire.Service;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_srvs/srv/SetBool}, generated from its interface file. */
@RosType("std_srvs/srv/SetBool")
public final class SetBool {
    private SetBool() {}

    /** The service of this type that has the given name. */
    public static Service<Request, Response> service(String name) {
        return Service.of(name, Request.class, Response.class).withTypeName("std_srvs/srv/SetBool");
    }

    /** The request. */
    @RosType("std_srvs/srv/SetBool_Request")
    public record Request(boolean data) {
        /** Every field at its default. */
        public Request() {
            this(false);
        }
    }

    /** The response. */
    @RosType("std_srvs/srv/SetBool_Response")
    public record Response(boolean success, String message) {
        /** Every field at its default. */
        public Response() {
            this(false, "");
        }
    }
}
