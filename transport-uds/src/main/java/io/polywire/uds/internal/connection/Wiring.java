package io.polywire.uds.internal.connection;

import io.polywire.spi.Scheduler;
import io.polywire.spi.Settings;

/**
 * What a transport's connections are made with.
 *
 * @param scheduler the factory's threads
 * @param settings the factory's settings
 * @param bufferSize how much a connection reads or gathers at a time
 * @param maxConnections how many connections are accepted at once
 * @param plumbing makes their pipes
 * @param tireless whether a thread that expects input spins for good, and never sleeps
 * @param burstGapNanos messages this close together come from a loop, and not in answer to anything this side has sent
 */
public record Wiring(
        Scheduler scheduler,
        Settings settings,
        int bufferSize,
        int maxConnections,
        Plumbing plumbing,
        boolean tireless,
        long burstGapNanos) {}
