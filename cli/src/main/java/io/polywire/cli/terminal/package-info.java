/** Input and output. Whatever is printed passes through here, so that a peer cannot control the terminal. */
@NullMarked
package io.polywire.cli.terminal;

import org.jspecify.annotations.NullMarked;
