package io.polywire.ros2.internal.rtps;

/**
 * Counts since a participant started.
 *
 * @param malformed datagrams and discovery samples that broke the protocol and were dropped
 * @param refused announcements that were ignored because a table was full
 * @param repairs requests to send a sample or fragments again
 */
public record Statistics(long malformed, long refused, long repairs) {}
