package io.polywire.benchmarks.harness;

/** What processes have used up. */
record Usage(long allocatedBytes, long compilerMillis, long cpuNanos) {
    static Usage parse(String line) {
        String[] fields = line.split(" ", -1);
        return new Usage(Long.parseLong(fields[0]), Long.parseLong(fields[1]), Long.parseLong(fields[2]));
    }

    String format() {
        return allocatedBytes + " " + compilerMillis + " " + cpuNanos;
    }

    Usage plus(Usage other) {
        return new Usage(
                allocatedBytes + other.allocatedBytes,
                compilerMillis + other.compilerMillis,
                cpuNanos + other.cpuNanos);
    }

    Usage minus(Usage other) {
        return new Usage(
                allocatedBytes - other.allocatedBytes,
                compilerMillis - other.compilerMillis,
                cpuNanos - other.cpuNanos);
    }
}
