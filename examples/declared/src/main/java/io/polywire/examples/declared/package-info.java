/** A module whose interfaces come from a metadata file and annotated methods, behind a token. */
@NullMarked
package io.polywire.examples.declared;

import org.jspecify.annotations.NullMarked;
