package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.ParameterList;

/** One change in a writer's history. */
@SuppressWarnings("ArrayRecordComponent") // Payloads are handed on, never changed or compared.
public record Sample(long sequence, ParameterList inlineQos, byte[] payload) {}
