/** Finds the providers on the class path. */
@NullMarked
package io.polywire.internal.loading;

import org.jspecify.annotations.NullMarked;
