/** Polywire's services, topics and actions on a Zenoh session. It knows nothing of Zenoh's wire format. */
@NullMarked
package io.polywire.zenoh.internal.mapping;

import org.jspecify.annotations.NullMarked;
