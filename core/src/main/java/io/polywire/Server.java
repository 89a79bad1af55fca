package io.polywire;

/** Answers a service's calls until it is closed. */
public interface Server extends InterfaceHandle {}
