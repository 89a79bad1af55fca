/** Publishers and subscribers, which are the same on the side that listens and on the side that dials. */
@NullMarked
package io.polywire.grpc.internal.topic;

import org.jspecify.annotations.NullMarked;
