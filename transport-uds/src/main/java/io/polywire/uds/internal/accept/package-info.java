/** The side that listens: servers, action servers and subscribers. */
@NullMarked
package io.polywire.uds.internal.accept;

import org.jspecify.annotations.NullMarked;
