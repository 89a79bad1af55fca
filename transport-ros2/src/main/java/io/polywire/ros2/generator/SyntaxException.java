package io.polywire.ros2.generator;

/** A fault that becomes a {@link Problem} once a caller that knows the file and line catches it. */
final class SyntaxException extends Exception {
    private final String problem;

    SyntaxException(String problem) {
        super(problem);
        this.problem = problem;
    }

    String problem() {
        return problem;
    }

    /** A piece of the user's file, cut to a length that suits an error message. */
    static String quote(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
    }
}
