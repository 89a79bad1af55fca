/** A Zenoh session in plain Java: finds other nodes, tracks their declarations and addresses messages to them. */
@NullMarked
package io.polywire.zenoh.internal.node;

import org.jspecify.annotations.NullMarked;
