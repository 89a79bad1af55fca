package io.polywire.benchmarks.harness;

/** Something that all contenders of a comparison use, such as a broker. It is never suspended. */
@FunctionalInterface
public interface Fixture {
    /** Starts it in the suite's own process. What it shares on the stage, every contender can read. */
    void start(Stage stage) throws Exception;
}
