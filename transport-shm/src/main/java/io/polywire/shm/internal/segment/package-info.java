/** The files behind shared memory: reserving, mapping and reclaiming them. */
@NullMarked
package io.polywire.shm.internal.segment;

import org.jspecify.annotations.NullMarked;
