package io.polywire.testkit.inprocess;

import io.polywire.spi.Endpoint;

/**
 * One bound interface.
 *
 * @param home the transport of its factory
 * @param endpoint what it is
 * @param core core's side of it: a handler, a presence or a port
 */
record Member<T>(InProcessTransport home, Endpoint endpoint, T core) {}
