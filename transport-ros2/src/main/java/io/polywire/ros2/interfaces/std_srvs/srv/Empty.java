package io.polywire.ros2.interfaces.std_srvs.srv;

import io.polywire.Service;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code std_srvs/srv/Empty}, generated from its interface file. */
@RosType("std_srvs/srv/Empty")
public final class Empty {
    private Empty() {}

    /** The service of this type that has the given name. */
    public static Service<Request, Response> service(String name) {
        return Service.of(name, Request.class, Response.class).withTypeName("std_srvs/srv/Empty");
    }

    /** The request. */
    @RosType("std_srvs/srv/Empty_Request")
    public record Request() {}

    /** The response. */
    @RosType("std_srvs/srv/Empty_Response")
    public record Response() {}
}
