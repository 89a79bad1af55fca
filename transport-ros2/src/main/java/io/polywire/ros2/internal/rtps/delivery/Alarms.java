package io.polywire.ros2.internal.rtps.delivery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The pending timers of a participant. Times are nanoseconds since it started. */
public final class Alarms {
    public static final long NEVER = Long.MAX_VALUE;

    /** Something that asks to be woken. It may be woken early, and then has to ask again. */
    public interface Sleeper {
        void wake(long now);
    }

    private final Map<Sleeper, Long> due = new LinkedHashMap<>();
    private long earliest = NEVER;

    /** Wakes the sleeper at this time, or at an earlier one that it has already asked for. */
    public void set(Sleeper sleeper, long time) {
        if (time != NEVER) {
            due.merge(sleeper, time, Math::min);
            earliest = Math.min(earliest, time);
        }
    }

    void cancel(Sleeper sleeper) {
        due.remove(sleeper);
    }

    /** No alarm is due before this time. */
    public long earliest() {
        return earliest;
    }

    public void ring(long now) {
        if (now < earliest) {
            return;
        }
        List<Sleeper> ringing = new ArrayList<>();
        earliest = NEVER;
        due.forEach((sleeper, time) -> {
            if (time <= now) {
                ringing.add(sleeper);
            } else {
                earliest = Math.min(earliest, time);
            }
        });
        for (Sleeper sleeper : ringing) {
            // An earlier sleeper may have cancelled this one.
            if (due.remove(sleeper) != null) {
                sleeper.wake(now);
            }
        }
    }
}
