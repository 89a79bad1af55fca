package io.polywire.ros2.internal.envelope;

/** What a node tells its Polywire peers about its factory. */
public record Identity(String module, String moduleId, int maxMessageSize) {}
