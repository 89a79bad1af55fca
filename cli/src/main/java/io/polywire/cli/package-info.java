/** The {@code polywire} command: one class for each thing that it does. */
@NullMarked
package io.polywire.cli;

import org.jspecify.annotations.NullMarked;
