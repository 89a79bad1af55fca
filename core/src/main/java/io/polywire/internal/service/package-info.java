/** Services: an exchange with one reply. */
@NullMarked
package io.polywire.internal.service;

import org.jspecify.annotations.NullMarked;
