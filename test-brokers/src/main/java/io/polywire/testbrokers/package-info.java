/** Real brokers as child processes on loopback, for tests, examples and benchmarks. */
@NullMarked
package io.polywire.testbrokers;

import org.jspecify.annotations.NullMarked;
