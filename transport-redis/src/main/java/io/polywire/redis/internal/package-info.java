/** The broker of {@code io.polywire.broker} on Lettuce: a single Redis, one that Sentinels name, or a cluster. */
@NullMarked
package io.polywire.redis.internal;

import org.jspecify.annotations.NullMarked;
