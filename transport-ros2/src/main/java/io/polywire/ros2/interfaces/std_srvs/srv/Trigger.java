package io.polywire.ros2.interfaces.std_srvs.srv;

import io.polywire.Service;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_srvs/srv/Trigger}, generated from its interface file. */
@RosType("std_srvs/srv/Trigger")
public final class Trigger {
    private Trigger() {}

    /** The service of this type that has the given name. */
    public static Service<Request, Response> service(String name) {
        return Service.of(name, Request.class, Response.class).withTypeName("std_srvs/srv/Trigger");
    }

    /** The request. */
    @RosType("std_srvs/srv/Trigger_Request")
    public record Request() {}

    /** The response. */
    @RosType("std_srvs/srv/Trigger_Response")
    public record Response(boolean success, String message) {
        /** Every field at its default. */
        public Response() {
            this(false, "");
        }
    }
}
