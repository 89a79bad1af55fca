/** Actions: an exchange with acceptance, feedback and cancels. */
@NullMarked
package io.polywire.internal.action;

import org.jspecify.annotations.NullMarked;
