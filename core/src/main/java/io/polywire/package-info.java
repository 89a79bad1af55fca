/** Services, topics and actions between processes. Start at {@code InterfaceFactory}. */
@NullMarked
package io.polywire;

import org.jspecify.annotations.NullMarked;
