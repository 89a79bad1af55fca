/** The factory of one run, and the search for the peers that a command is about. */
@NullMarked
package io.polywire.cli.session;

import org.jspecify.annotations.NullMarked;
