/** The side that connects: clients, action clients and publishers. */
@NullMarked
package io.polywire.uds.internal.dial;

import org.jspecify.annotations.NullMarked;
