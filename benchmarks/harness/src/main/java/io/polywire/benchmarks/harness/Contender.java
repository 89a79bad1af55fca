package io.polywire.benchmarks.harness;

import java.util.List;

/** One way to move messages between a server process and a client process. Constructing one must start nothing. */
public sealed interface Contender permits CallContender, StreamContender, ExternalContender {
    /** Returns the flags that this contender's JVMs need. */
    default List<String> jvmFlags() {
        return List.of();
    }
}
