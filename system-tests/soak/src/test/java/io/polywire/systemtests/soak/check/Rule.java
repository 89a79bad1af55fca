package io.polywire.systemtests.soak.check;

import java.util.Set;
import java.util.function.Consumer;

/** Part of the checker. It reads each process's entries in their order, and the processes in any order. */
interface Rule {
    void read(Entry entry);

    /**
     * Tells of each breach, once all is read.
     *
     * @param finished the processes that were not killed
     */
    void judge(Set<String> finished, Consumer<String> breaches);
}
