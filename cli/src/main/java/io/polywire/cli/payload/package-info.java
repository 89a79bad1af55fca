/** Turns JSON into the payloads that a peer expects, and its payloads into JSON. */
@NullMarked
package io.polywire.cli.payload;

import org.jspecify.annotations.NullMarked;
