package io.polywire.systemtests.soak.load;

import java.util.List;

/** How a goal is meant to end. */
enum GoalPlan {
    SUCCEED,
    ABORT,
    REJECT,
    /** It runs until its client cancels it or is lost. */
    CANCEL;

    static final List<GoalPlan> ALL = List.of(values());

    static GoalPlan of(Parcel goal) {
        return ALL.get((int) goal.number());
    }
}
