/** Calls that follow the default chain down and up. */
@NullMarked
package io.polywire.examples.chain;

import org.jspecify.annotations.NullMarked;
