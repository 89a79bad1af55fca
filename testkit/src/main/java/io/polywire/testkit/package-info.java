/** Small tools for tests that need other processes, broken links or patience. */
@NullMarked
package io.polywire.testkit;

import org.jspecify.annotations.NullMarked;
