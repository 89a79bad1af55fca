package io.polywire;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Declares a server, subscriber or action server whose callbacks may come later. Give it to {@link
 * InterfaceFactory#createFromBlueprint}. Immutable.
 */
public final class Blueprint {
    private final Definition definition;
    private final InterfaceOptions options;
    private final List<Callback> callbacks;

    private Blueprint(Definition definition, InterfaceOptions options, List<Callback> callbacks) {
        this.definition = Objects.requireNonNull(definition, "definition");
        this.options = Objects.requireNonNull(options, "options");
        this.callbacks = callbacks;
    }

    /** Declares a server. It starts with {@link Callback#handle} or {@link Callback#handleAsync}. */
    public static Blueprint server(Service<?, ?> service) {
        return new Blueprint(service, InterfaceOptions.defaults(), List.of());
    }

    /** Declares a subscriber. It starts with {@link Callback#receive}. */
    public static Blueprint subscriber(Topic<?> topic) {
        return new Blueprint(topic, InterfaceOptions.defaults(), List.of());
    }

    /**
     * Declares an action server. It starts once it has {@link Callback#acceptGoal}, {@link Callback#acceptCancel} and
     * {@link Callback#execute}.
     */
    public static Blueprint actionServer(Action<?, ?, ?> action) {
        return new Blueprint(action, InterfaceOptions.defaults(), List.of());
    }

    /** Returns a copy with these options. */
    public Blueprint withOptions(InterfaceOptions options) {
        return new Blueprint(definition, options, callbacks);
    }

    /** Returns a copy with a callback that is known already. It is checked when the blueprint is used. */
    public Blueprint withCallback(Callback callback) {
        List<Callback> more = new ArrayList<>(callbacks);
        more.add(callback);
        return new Blueprint(definition, options, List.copyOf(more));
    }

    /** Returns the service, topic or action. */
    public Definition definition() {
        return definition;
    }

    /** Returns the options. */
    public InterfaceOptions options() {
        return options;
    }

    /** Returns the callbacks that are known already. */
    public List<Callback> callbacks() {
        return callbacks;
    }

    @Override
    public String toString() {
        return "Blueprint of the " + definition;
    }
}
