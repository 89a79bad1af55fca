package io.polywire.ros2.generator;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** The interface files have faults, and nothing was written. The text lists them all, one per line. */
public final class InvalidInterfaceException extends Exception {
    private final List<Problem> problems;

    InvalidInterfaceException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(joining("\n")));
        this.problems = List.copyOf(problems);
    }

    /** Every fault, in the order of files and lines. */
    public List<Problem> problems() {
        return problems;
    }
}
