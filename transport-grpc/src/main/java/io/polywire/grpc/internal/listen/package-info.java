/** The side that listens: sessions of Polywire dialers, and calls of stock clients. */
@NullMarked
package io.polywire.grpc.internal.listen;

import org.jspecify.annotations.NullMarked;
