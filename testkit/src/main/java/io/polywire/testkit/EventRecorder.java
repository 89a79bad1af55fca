package io.polywire.testkit;

import io.polywire.InterfaceEvent;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A listener that keeps a factory's events. Thread-safe. */
public final class EventRecorder implements Consumer<InterfaceEvent> {
    private final Recorder<InterfaceEvent> events = new Recorder<>();

    /** Makes an empty one. */
    public EventRecorder() {}

    @Override
    public void accept(InterfaceEvent event) {
        events.accept(event);
    }

    /** Returns the events so far, in order. */
    public List<InterfaceEvent> all() {
        return events.all();
    }

    /** Returns the events of one kind so far, in order. */
    public List<InterfaceEvent> of(InterfaceEvent.Kind kind) {
        return all().stream().filter(event -> event.kind() == kind).toList();
    }

    /** Waits for an event of this kind whose message holds all these texts, and returns the first such. */
    public InterfaceEvent await(InterfaceEvent.Kind kind, String... mentions) {
        return events.await(
                "an event " + kind + " that mentions " + List.of(mentions),
                event -> event.kind() == kind && Stream.of(mentions).allMatch(event.message()::contains));
    }

    @Override
    public String toString() {
        return all().stream()
                .map(event -> "\n  " + event.kind() + ": " + event.message())
                .collect(Collectors.joining());
    }
}
