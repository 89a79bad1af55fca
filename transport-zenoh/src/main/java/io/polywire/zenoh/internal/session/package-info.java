/** What Polywire needs of a Zenoh session, in Zenoh's own terms. A native binding could implement it. */
@NullMarked
package io.polywire.zenoh.internal.session;

import org.jspecify.annotations.NullMarked;
