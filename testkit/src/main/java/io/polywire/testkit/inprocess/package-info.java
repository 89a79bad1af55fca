/** A transport within one JVM, for testing programs without sockets or servers. */
@NullMarked
package io.polywire.testkit.inprocess;

import org.jspecify.annotations.NullMarked;
