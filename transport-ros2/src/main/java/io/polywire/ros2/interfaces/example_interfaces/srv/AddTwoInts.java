package io.polywire.ros2.interfaces.example_interfaces.srv;

import io.polywire.Service;
import io.polywire.ros2.cdr.RosType;

/** The ROS 2 type {@code example_interfaces/srv/AddTwoInts}, generated from its interface file. */
@RosType("example_interfaces/srv/AddTwoInts")
public final class AddTwoInts {
    private AddTwoInts() {}

    /** The service of this type that has the given name. */
    public static Service<Request, Response> service(String name) {
        return Service.of(name, Request.class, Response.class).withTypeName("example_interfaces/srv/AddTwoInts");
    }

    /** The request. */
    @RosType("example_interfaces/srv/AddTwoInts_Request")
    public record Request(long a, long b) {
        /** Every field at its default. */
        public Request() {
            this(0, 0);
        }
    }

    /** The response. */
    @RosType("example_interfaces/srv/AddTwoInts_Response")
    public record Response(long sum) {
        /** Every field at its default. */
        public Response() {
            this(0);
        }
    }
}
