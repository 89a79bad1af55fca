/** Blueprints, annotated methods and metadata files: three ways to one table of interfaces that wait for callbacks. */
@NullMarked
package io.polywire.internal.declare;

import org.jspecify.annotations.NullMarked;
