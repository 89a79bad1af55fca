/** The Redis transport. It takes part once {@code redis.uri} is set. */
@NullMarked
package io.polywire.redis;

import org.jspecify.annotations.NullMarked;
