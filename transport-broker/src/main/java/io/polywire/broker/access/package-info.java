/** Reaching a broker: its address, credentials and certificates, and saying why that failed. */
@NullMarked
package io.polywire.broker.access;

import org.jspecify.annotations.NullMarked;
