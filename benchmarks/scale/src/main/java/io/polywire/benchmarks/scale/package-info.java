/** How processor time, heap, threads and descriptors grow with interfaces and with peers, on every transport. */
@NullMarked
package io.polywire.benchmarks.scale;

import org.jspecify.annotations.NullMarked;
