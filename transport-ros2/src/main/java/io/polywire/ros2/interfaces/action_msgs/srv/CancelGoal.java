package io.polywire.ros2.interfaces.action_msgs.srv;

import io.polywire.Service;
import io.polywire.ros2.cdr.RosType;
import io.polywire.ros2.interfaces.action_msgs.msg.GoalInfo;
import java.util.List;

/** The ROS 2 type {@code action_msgs/srv/CancelGoal}, generated from its interface file. */
@RosType("action_msgs/srv/CancelGoal")
public final class CancelGoal {
    private CancelGoal() {}

    /** The service of this type that has the given name. */
    public static Service<Request, Response> service(String name) {
        return Service.of(name, Request.class, Response.class).withTypeName("action_msgs/srv/CancelGoal");
    }

    /** The request. */
    @RosType("action_msgs/srv/CancelGoal_Request")
    public record Request(GoalInfo goalInfo) {
        /** Every field at its default. */
        public Request() {
            this(new GoalInfo());
        }
    }

    /** The response. */
    @RosType("action_msgs/srv/CancelGoal_Response")
    public record Response(byte returnCode, List<GoalInfo> goalsCanceling) {
        public static final byte ERROR_NONE = 0;
        public static final byte ERROR_REJECTED = 1;
        public static final byte ERROR_UNKNOWN_GOAL_ID = 2;
        public static final byte ERROR_GOAL_TERMINATED = 3;

        /** Every field at its default. */
        public Response() {
            this((byte) 0, List.of());
        }
    }
}
