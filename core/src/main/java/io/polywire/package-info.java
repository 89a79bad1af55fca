/**
 * Services, topics and actions between processes. Start at {@link io.polywire.InterfaceFactory}.
 *
 * <p>How later versions may grow, here and in the exported packages of the other modules:
 *
 * <ul>
 *   <li>The interfaces that users implement gain only default methods: the three handlers, {@link io.polywire.Codec},
 *       {@link io.polywire.Interceptor} and {@link io.polywire.TransportSettings}. The others are Polywire's to
 *       implement, and may gain any method.
 *   <li>A record may gain components at its end, and then keeps its earlier constructors. So read one through its
 *       accessors, and not with a record pattern.
 *   <li>An enum may gain constants, and a sealed type subtypes, so a {@code switch} on one needs a default. Only {@link
 *       io.polywire.Delivery}, {@link io.polywire.ErrorCode}, {@link io.polywire.GoalStatus} and {@link
 *       io.polywire.InterfaceType} are complete.
 *   <li>The texts of errors, events and {@code toString()} are for people, and may change.
 * </ul>
 */
@NullMarked
package io.polywire;

import org.jspecify.annotations.NullMarked;
