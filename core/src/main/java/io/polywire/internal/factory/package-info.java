/** Puts a factory's parts together, and takes them apart in the right order. */
@NullMarked
package io.polywire.internal.factory;

import org.jspecify.annotations.NullMarked;
