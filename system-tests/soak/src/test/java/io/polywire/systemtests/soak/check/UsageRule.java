package io.polywire.systemtests.soak.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Heap, threads and descriptors stay flat. Faults make them swing both ways, so the median of a process's last quarter
 * is compared with that of its second, when it has warmed up.
 */
final class UsageRule implements Rule {
    private static final int FEWEST_SAMPLES = 20;

    /** The first faults load code, and pools keep a few threads for a while after work has happened to overlap. */
    private enum Resource {
        HEAP(2 << 20),
        THREADS(8),
        DESCRIPTORS(8);

        final long slack;

        Resource(long slack) {
            this.slack = slack;
        }
    }

    private record Medians(String process, Resource resource, long early, long late) {
        @Override
        public String toString() {
            return process + ": " + resource.name().toLowerCase(Locale.ROOT) + " went from " + early + " to " + late;
        }
    }

    private final Map<String, List<Entry>> samples = new TreeMap<>();

    @Override
    public void read(Entry entry) {
        if (entry.kind() == Entry.Kind.USAGE) {
            samples.computeIfAbsent(entry.process(), process -> new ArrayList<>())
                    .add(entry);
        }
    }

    @Override
    public void judge(Set<String> finished, Consumer<String> breaches) {
        if (medians().isEmpty()) {
            breaches.accept("no process has the " + FEWEST_SAMPLES + " samples that would show a leak");
        }
        medians().stream()
                .filter(medians -> medians.late() > medians.early() + medians.resource().slack)
                .forEach(medians -> breaches.accept(medians.toString()));
    }

    List<String> summary() {
        return medians().stream().map(Medians::toString).toList();
    }

    private List<Medians> medians() {
        return samples.entrySet().stream()
                .filter(process -> process.getValue().size() >= FEWEST_SAMPLES)
                .flatMap(process -> Stream.of(Resource.values())
                        .map(resource -> new Medians(
                                process.getKey(),
                                resource,
                                median(process.getValue(), 1, resource),
                                median(process.getValue(), 3, resource))))
                .toList();
    }

    private static long median(List<Entry> samples, int quarter, Resource resource) {
        return samples.subList(samples.size() * quarter / 4, samples.size() * (quarter + 1) / 4).stream()
                .mapToLong(sample -> switch (resource) {
                    case HEAP -> sample.number(0);
                    case THREADS -> sample.number(1);
                    case DESCRIPTORS -> sample.number(2);
                })
                .sorted()
                .skip(samples.size() / 8)
                .findFirst()
                .orElseThrow();
    }
}
