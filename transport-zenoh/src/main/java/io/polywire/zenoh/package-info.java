/** The Zenoh transport. Set it up with {@link io.polywire.zenoh.ZenohSettings} or with the {@code zenoh.*} keys. */
@NullMarked
package io.polywire.zenoh;

import org.jspecify.annotations.NullMarked;
