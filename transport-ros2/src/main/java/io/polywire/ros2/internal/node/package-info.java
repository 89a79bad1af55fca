/** The transport: its settings, its participant, and the binding of each interface for Polywire and stock peers. */
@NullMarked
package io.polywire.ros2.internal.node;

import org.jspecify.annotations.NullMarked;
