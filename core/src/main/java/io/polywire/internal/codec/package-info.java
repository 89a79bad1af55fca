/** Chooses each payload's codec, and checks sizes and encodings around it. */
@NullMarked
package io.polywire.internal.codec;

import org.jspecify.annotations.NullMarked;
