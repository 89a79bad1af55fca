/**
 * Measures contenders side by side. A {@link io.polywire.benchmarks.harness.Suite} holds cases; a {@link
 * io.polywire.benchmarks.harness.Comparison} is a case whose contenders each run as a server process and a client
 * process, and take turns in short rounds.
 */
@NullMarked
package io.polywire.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
