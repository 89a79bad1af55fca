/** The transport over Unix domain sockets. It needs no server and no setting. */
@NullMarked
package io.polywire.uds;

import org.jspecify.annotations.NullMarked;
