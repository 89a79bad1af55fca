package io.polywire.benchmarks.harness;

/** The command line cannot be understood. */
final class UsageException extends IllegalArgumentException {
    UsageException(String message) {
        super(message);
    }
}
