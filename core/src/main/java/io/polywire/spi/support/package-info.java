/**
 * Parts that several transports need, so that each has one home. A transport may use them or not. Unlike {@link
 * io.polywire.spi}, this package may change in a minor release.
 */
@NullMarked
package io.polywire.spi.support;

import org.jspecify.annotations.NullMarked;
