/**
 * Topics. A publisher numbers its messages and keeps those that are not yet consumed; each subscriber takes them in
 * sequence from whichever transport brings them, and tells the publisher how far it has got. That one mechanism gives
 * back-pressure, latching, a single copy across transports, and repair after a lost link.
 */
@NullMarked
package io.polywire.internal.topic;

import org.jspecify.annotations.NullMarked;
