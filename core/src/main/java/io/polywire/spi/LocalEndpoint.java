package io.polywire.spi;

import io.polywire.Definition;

/**
 * An interface of this factory, to be bound to a transport.
 *
 * @param endpoint what to announce
 * @param definition the user's definition, for a transport that maps types; its name may be relative
 * @param settings the factory's settings, overlaid with this interface's own
 */
public record LocalEndpoint(Endpoint endpoint, Definition definition, Settings settings) {}
