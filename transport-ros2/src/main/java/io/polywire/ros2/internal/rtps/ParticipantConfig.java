package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import java.time.Duration;

/**
 * How a participant presents itself, and what it takes.
 *
 * @param lease how long it may be silent before peers take it for gone
 * @param maxSampleBytes larger samples are passed over without being stored
 */
public record ParticipantConfig(GuidPrefix prefix, int domainId, Duration lease, int maxSampleBytes, String userData) {}
