package io.polywire.benchmarks.harness;

import java.util.List;
import java.util.function.Function;

/**
 * A pair of programs that time their own round trips. The functions give their command lines.
 *
 * <p>Each program prints the line {@code ready} once it is, and ends when its standard input does. The client then
 * reads lines {@code round <milliseconds> <pace>}, where the pace is the microseconds from one call's start to the
 * next, or 0 for back to back. When that time is over it prints each round trip in nanoseconds, one per line, then
 * {@code done}, and flushes.
 */
public record ExternalContender(Function<Stage, List<String>> server, Function<Stage, List<String>> client)
        implements Contender {}
