package io.polywire.benchmarks.scale;

/** What one size costs. The times are milliseconds of processor time, of the measured processes together. */
record Cost(int size, double connect, double use, double close, Held held) {
    /**
     * What is held while all is connected and at rest. Each figure is that of the measured process where it is highest.
     *
     * @param addedHeap the bytes of live heap beyond those of the process with no factory open
     */
    record Held(long heap, long addedHeap, long threads, long descriptors, double idlePercent) {}
}
