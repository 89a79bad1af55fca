/** Traffic that moves from Redis to Unix sockets and back. Neither end has any code for that. */
@NullMarked
package io.polywire.examples.failover;

import org.jspecify.annotations.NullMarked;
