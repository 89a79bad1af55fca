/** Counts what each interface does, for {@code statistics()}. Counting takes no lock of its own and allocates nothing. */
@NullMarked
package io.polywire.internal.statistics;

import org.jspecify.annotations.NullMarked;
