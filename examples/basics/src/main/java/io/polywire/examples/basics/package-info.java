/** A service, a topic and an action. Each has a definition that both sides share, and a program for each side. */
@NullMarked
package io.polywire.examples.basics;

import org.jspecify.annotations.NullMarked;
