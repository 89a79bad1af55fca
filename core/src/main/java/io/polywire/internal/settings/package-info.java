/** Gathers settings from the builder, system properties, the environment and a file, and checks them. */
@NullMarked
package io.polywire.internal.settings;

import org.jspecify.annotations.NullMarked;
