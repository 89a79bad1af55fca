package io.polywire.systemtests.local;

import com.sun.management.UnixOperatingSystemMXBean;
import io.polywire.testkit.ChildJvm;
import java.lang.management.ManagementFactory;

/** The threads and descriptors of a process. */
record Footprint(int threads, int descriptors) {
    static Footprint ofThisProcess() {
        var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        return new Footprint(
                ManagementFactory.getThreadMXBean().getThreadCount(), (int) system.getOpenFileDescriptorCount());
    }

    static Footprint of(ChildJvm child) {
        String[] counts = Console.ask(child, "footprint").split(" ", -1);
        return new Footprint(Integer.parseInt(counts[0]), Integer.parseInt(counts[1]));
    }

    String asAnswer() {
        return threads + " " + descriptors;
    }
}
