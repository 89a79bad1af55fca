/** Puts the accepting and the dialing side together as a transport. */
@NullMarked
package io.polywire.uds.internal;

import org.jspecify.annotations.NullMarked;
