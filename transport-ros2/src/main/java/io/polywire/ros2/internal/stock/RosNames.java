package io.polywire.ros2.internal.stock;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import java.util.Optional;
import java.util.regex.Pattern;

/** The rules for ROS names, and the DDS topics behind them. */
final class RosNames {
    static final String SEND_GOAL = "/_action/send_goal";
    static final String GET_RESULT = "/_action/get_result";
    static final String CANCEL_GOAL = "/_action/cancel_goal";
    static final String FEEDBACK = "/_action/feedback";
    static final String STATUS = "/_action/status";

    /** The limit of rmw: what is left of 255 characters after the longest prefix. */
    private static final int MAX_LENGTH = 247;

    private static final Pattern SEGMENT = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

    private RosNames() {}

    /** Checks an absolute name, which has to leave room for a suffix of this length. */
    static void check(String name, int suffixLength) {
        if (name.length() + suffixLength > MAX_LENGTH) {
            throw invalid(name, "it is longer than " + (MAX_LENGTH - suffixLength) + " characters");
        }
        for (String segment : name.substring(1).split("/", -1)) {
            if (!SEGMENT.matcher(segment).matches()) {
                throw invalid(name, "'" + segment + "' is not ASCII letters, digits and '_', or starts with a digit");
            }
        }
    }

    /** The nearest valid segment to any text. */
    static String toSegment(String text) {
        String plain = text.replaceAll("[^A-Za-z0-9_]", "_");
        return SEGMENT.matcher(plain).matches() ? plain : "_" + plain;
    }

    static String topic(String name) {
        return "rt" + name;
    }

    static String requests(String service) {
        return "rq" + service + "Request";
    }

    static String replies(String service) {
        return "rr" + service + "Reply";
    }

    /** Undoes {@link #topic}. */
    static Optional<String> fromTopic(String ddsTopic) {
        return ddsTopic.startsWith("rt/") ? Optional.of(ddsTopic.substring(2)) : Optional.empty();
    }

    /** Undoes {@link #requests}. */
    static Optional<String> fromRequests(String ddsTopic) {
        return ddsTopic.startsWith("rq/") && ddsTopic.endsWith("Request")
                ? Optional.of(ddsTopic.substring(2, ddsTopic.length() - "Request".length()))
                : Optional.empty();
    }

    private static InterfaceException invalid(String name, String fault) {
        return new InterfaceException(
                ErrorCode.INVALID_ARGUMENT,
                "an interface with a ROS type needs a ROS name, and " + name + " is none: " + fault);
    }
}
