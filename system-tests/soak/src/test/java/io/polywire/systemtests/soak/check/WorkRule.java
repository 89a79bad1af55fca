package io.polywire.systemtests.soak.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/** The run met its {@link Quota}, each lane's calls took that lane's transport, and no process was surprised. */
final class WorkRule implements Rule {
    private static final String ANY_TRANSPORT = "chain";
    private static final String ROW = "%-6s %10s %10s %10s %10s";

    private record Work(String lane, Entry.Kind kind) {}

    private final Quota quota;
    /** How much was done in each second. */
    private final Map<Work, NavigableMap<Long, Long>> done = new HashMap<>();

    private final Map<String, Integer> faults = new TreeMap<>();
    private final Set<String> found = new TreeSet<>();
    private long firstSecond = Long.MAX_VALUE;
    private long lastSecond;

    WorkRule(Quota quota) {
        this.quota = quota;
    }

    @Override
    public void read(Entry entry) {
        long second = entry.millis() / 1000;
        firstSecond = Math.min(firstSecond, second);
        lastSecond = Math.max(lastSecond, second);
        switch (entry.kind()) {
            case CALL_ANSWERED, GOAL_ENDED, RECEIVED, FAILED ->
                seconds(entry.lane(), entry.kind()).merge(second, 1L, Long::sum);
            case CALL_RAN -> {
                if (!entry.lane().equals(ANY_TRANSPORT) && !entry.lane().equals(entry.text(0))) {
                    found.add(entry.lane() + ": a call took " + entry.text(0));
                }
            }
            case FAULT -> faults.merge(entry.subject(), 1, Integer::sum);
            case SURPRISE -> found.add(entry.process() + ": " + entry.subject());
            default -> {}
        }
    }

    private NavigableMap<Long, Long> seconds(String lane, Entry.Kind kind) {
        return done.computeIfAbsent(new Work(lane, kind), work -> new TreeMap<>());
    }

    @Override
    public void judge(Set<String> finished, Consumer<String> breaches) {
        found.forEach(breaches);
        quota.faults().stream()
                .filter(fault -> !faults.containsKey(fault))
                .forEach(fault -> breaches.accept("too little work: no fault of the kind " + fault));
        long middle = firstSecond + (lastSecond - firstSecond) / 2;
        Map<Entry.Kind, Long> least = Map.of(
                Entry.Kind.CALL_ANSWERED, quota.calls(),
                Entry.Kind.GOAL_ENDED, quota.goals(),
                Entry.Kind.RECEIVED, quota.messages());
        for (String lane : quota.lanes()) {
            least.forEach((kind, wanted) -> {
                long first = sum(seconds(lane, kind).headMap(middle, true));
                long second = sum(seconds(lane, kind).tailMap(middle, false));
                if (Math.min(first, second) < wanted) {
                    breaches.accept("too little work: " + lane + " has " + first + " and " + second + " " + kind
                            + " in the run's halves, not " + wanted);
                }
            });
        }
    }

    List<String> summary() {
        List<String> lines = new ArrayList<>(List.of(ROW.formatted("lane", "calls", "goals", "messages", "failed")));
        for (String lane : quota.lanes()) {
            lines.add(ROW.formatted(
                    lane,
                    sum(seconds(lane, Entry.Kind.CALL_ANSWERED)),
                    sum(seconds(lane, Entry.Kind.GOAL_ENDED)),
                    sum(seconds(lane, Entry.Kind.RECEIVED)),
                    sum(seconds(lane, Entry.Kind.FAILED))));
        }
        lines.add("faults: " + faults);
        return lines;
    }

    private static long sum(Map<Long, Long> seconds) {
        return seconds.values().stream().mapToLong(Long::longValue).sum();
    }
}
