package io.polywire.benchmarks.harness;

/** Which of a contender's two processes is meant. */
enum Side {
    SERVER,
    CLIENT
}
