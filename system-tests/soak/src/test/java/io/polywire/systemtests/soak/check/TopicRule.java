package io.polywire.systemtests.soak.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Messages arrive in order and once, and each loss is reported to the subscriber: a gap by its count of drops before
 * the next message, and what died with a publisher by an event.
 */
final class TopicRule implements Rule {
    /** Messages that were queued when the publisher was lost reach the callback after the event. */
    private static final long QUEUE_MILLIS = 5000;

    private record Source(String process, String lane) {}

    private record Sink(String process, String topic) {}

    private record Flow(Source source, Sink sink) {}

    private record Latest(long number, long millis) {}

    private final Map<Source, Long> published = new HashMap<>();
    private final Map<Flow, Latest> received = new HashMap<>();
    private final Map<Sink, Long> missed = new HashMap<>();
    private final Map<Sink, Long> toldAt = new HashMap<>();
    private final List<String> found = new ArrayList<>();

    @Override
    public void read(Entry entry) {
        switch (entry.kind()) {
            case PUBLISHED -> published.put(new Source(entry.process(), entry.lane()), entry.number(0));
            case TOLD_OF_LOSS -> toldAt.put(new Sink(entry.process(), entry.subject()), entry.millis());
            case RECEIVED -> receive(entry);
            default -> {}
        }
    }

    private void receive(Entry entry) {
        Sink sink = new Sink(entry.process(), entry.text(1));
        Flow flow = new Flow(new Source(entry.subject(), entry.lane()), sink);
        long number = entry.number(0);
        Latest before = received.put(flow, new Latest(number, entry.millis()));
        if (before == null || number == before.number() + 1) {
            return;
        }
        if (number <= before.number()) {
            found.add(describe(flow) + " got " + number + " after " + before.number());
        } else if (missed.merge(sink, number - before.number() - 1, Long::sum) > entry.number(2)) {
            found.add(describe(flow) + " had missed " + missed.get(sink) + " messages at " + number + ", and reported "
                    + entry.number(2));
        }
    }

    @Override
    public void judge(Set<String> finished, Consumer<String> breaches) {
        found.forEach(breaches);
        received.forEach((flow, latest) -> {
            long last = published.getOrDefault(flow.source(), 0L);
            if (latest.number() >= last || !finished.contains(flow.sink().process())) {
                return;
            }
            if (finished.contains(flow.source().process())) {
                breaches.accept(describe(flow) + " got only " + latest.number() + " of " + last + " before the close");
            } else if (toldAt.getOrDefault(flow.sink(), Long.MIN_VALUE) < latest.millis() - QUEUE_MILLIS) {
                breaches.accept(describe(flow) + " was not told that messages died with their publisher");
            }
        });
    }

    long missed() {
        return missed.values().stream().mapToLong(Long::longValue).sum();
    }

    private static String describe(Flow flow) {
        return flow.source().lane() + ": " + flow.sink().process() + ", listening to "
                + flow.source().process() + ",";
    }
}
