package io.polywire.benchmarks.harness;

import java.util.List;

/** One measurement of a suite, which the command line can choose by name. */
public interface Case {
    /** Returns the name: one word. */
    String name();

    /** Says in a line what is measured. */
    String title();

    /** Measures, prints its figures, and returns those that have a target. */
    List<Verdict> run(Run run) throws Exception;
}
