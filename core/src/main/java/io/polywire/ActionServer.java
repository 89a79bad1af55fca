package io.polywire;

/**
 * Runs an action's goals until it is closed. On close, running goals get half of {@code close_grace} to finish, are
 * then asked to stop, and are aborted when it is over.
 */
public interface ActionServer extends InterfaceHandle {}
