package io.polywire.systemtests.soak.rig;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;

/** What a process holds. */
public record Usage(long heap, int threads, long descriptors) {
    /** Measures this process, after a full collection. */
    public static Usage now() {
        ManagementFactory.getMemoryMXBean().gc();
        // What the collection left, without what other threads have allocated since.
        long heap = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
        var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        return new Usage(
                heap, ManagementFactory.getThreadMXBean().getThreadCount(), system.getOpenFileDescriptorCount());
    }
}
