/** The contenders that several suites share. The gRPC ones need grpc-netty-shaded and grpc-stub in the suite's POM. */
@NullMarked
package io.polywire.benchmarks.contenders;

import org.jspecify.annotations.NullMarked;
