package io.polywire.ros2.internal.envelope;

import io.polywire.spi.Endpoint;

/** An endpoint of a peer, for as long as its session lasts. */
record Announced(Session session, int handle, Endpoint endpoint) {}
