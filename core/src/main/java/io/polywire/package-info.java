/**
 * Services, topics and actions between processes. Start at {@link io.polywire.InterfaceFactory}.
 *
 * <p>Polywire implements the interfaces that it hands out, and may add methods to them. Users implement only handlers,
 * codecs and listeners.
 */
@NullMarked
package io.polywire;

import org.jspecify.annotations.NullMarked;
