/** Parts that several transports need, so that each has one home. A transport may use them or not. */
@NullMarked
package io.polywire.spi.support;

import org.jspecify.annotations.NullMarked;
