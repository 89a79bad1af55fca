package io.polywire.ros2.cdr;

import org.jspecify.annotations.Nullable;

/**
 * A record class that has no ROS form, a value that its field cannot hold, or bytes that are not a message of the
 * expected type. The text starts with the field, such as {@code Path.poses[3].header.frame_id}, and quotes no text
 * from the message.
 */
public final class CdrException extends IllegalArgumentException {
    private final String path;
    private final String problem;

    CdrException(String problem) {
        this("", problem, null);
    }

    CdrException(String problem, Throwable cause) {
        this("", problem, cause);
    }

    private CdrException(String path, String problem, @Nullable Throwable cause) {
        super(path.isEmpty() ? problem : path + ": " + problem, cause);
        this.path = path;
        this.problem = problem;
    }

    CdrException inField(String name) {
        return within("." + name);
    }

    CdrException inElement(int index) {
        return within("[" + index + "]");
    }

    CdrException within(String outer) {
        return new CdrException(outer + path, problem, getCause());
    }
}
