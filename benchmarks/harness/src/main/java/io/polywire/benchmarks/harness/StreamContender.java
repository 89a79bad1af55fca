package io.polywire.benchmarks.harness;

import java.util.List;

/** A contender whose one-way message rate is measured. A round ends when all that was sent has arrived. */
public non-sealed interface StreamContender extends Contender {
    /** Runs in the server process, and returns once a sender can connect. Any thread may report an arrival. */
    void receive(Stage stage, Runnable arrived) throws Exception;

    /** Runs in the client process. Each sender gets a thread; its step sends one message, waiting for room. */
    List<Step> connect(Stage stage) throws Exception;
}
