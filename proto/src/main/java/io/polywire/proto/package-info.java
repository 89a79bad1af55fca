/**
 * Protobuf messages as payloads, on every transport. With this package on the class path, a definition whose class is
 * a generated message needs nothing more. {@link io.polywire.proto.ProtobufServices} defines a service from a method.
 */
@NullMarked
package io.polywire.proto;

import org.jspecify.annotations.NullMarked;
