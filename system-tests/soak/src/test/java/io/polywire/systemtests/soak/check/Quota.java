package io.polywire.systemtests.soak.check;

import java.util.List;
import java.util.Set;

/**
 * The least that a run has to do, so that an idle or a wedged one cannot pass.
 *
 * @param lanes the lanes, each of which must do the numbers below in each half of the run
 * @param faults the kinds of fault, each of which must occur
 */
public record Quota(List<String> lanes, long calls, long goals, long messages, Set<String> faults) {}
