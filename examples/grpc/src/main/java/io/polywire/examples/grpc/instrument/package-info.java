/** An instrument of several processes: subsystems, their supervisor, and one collector of telemetry. */
@NullMarked
package io.polywire.examples.grpc.instrument;

import org.jspecify.annotations.NullMarked;
