package io.polywire.benchmarks.harness;

/** A contender whose round trips are timed one by one. */
public non-sealed interface CallContender extends Contender {
    /** Runs in the server process, and returns once a client can connect. */
    void serve(Stage stage) throws Exception;

    /** Runs in the client process. Each step is one round trip, and throws if the reply is wrong. */
    Step connect(Stage stage) throws Exception;
}
