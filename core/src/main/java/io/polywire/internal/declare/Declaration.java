package io.polywire.internal.declare;

import io.polywire.Action;
import io.polywire.ActionHandler;
import io.polywire.Callback;
import io.polywire.ErrorCode;
import io.polywire.GoalContext;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceHandle;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceType;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.events.InterfaceEvents;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A declared interface, with the callbacks that it has so far. Immutable. */
final class Declaration {
    final Outline outline;
    final String name;
    private final Map<Slot, Slot.Filled> callbacks;

    Declaration(Outline outline, String module) {
        this(outline, InterfaceSpec.absoluteName(outline.name(), outline.options(), module), new EnumMap<>(Slot.class));
    }

    private Declaration(Outline outline, String name, Map<Slot, Slot.Filled> callbacks) {
        this.outline = outline;
        this.name = name;
        this.callbacks = callbacks;
    }

    Declaration over(Outline weaker) {
        return new Declaration(outline.over(weaker), name, callbacks);
    }

    /** Returns a copy with these callbacks, each in place of any of its kind, or throws if they do not fit. */
    Declaration with(List<Callback> more, Signatures signatures) {
        Map<Slot, Slot.Filled> all = new EnumMap<>(Slot.class);
        all.putAll(callbacks);
        for (Callback callback : more) {
            Slot.Filled filled = Slot.fill(callback);
            if (filled.slot().type != outline.type()) {
                throw new InterfaceException(
                        ErrorCode.INVALID_ARGUMENT,
                        "The " + this + " takes the callbacks "
                                + Slot.of(outline.type()).stream()
                                        .map(slot -> slot.word)
                                        .toList() + ", not "
                                + filled.slot().word);
            }
            all.put(filled.slot(), filled);
        }
        Declaration bound = new Declaration(outline, name, all);
        signatures.settle(bound, all.values());
        return bound;
    }

    /** Returns the decisions that accept everything, for those that an action server still lacks. */
    List<Callback> defaultDecisions() {
        List<Callback> defaults = new ArrayList<>();
        if (outline.type() == InterfaceType.ACTION_SERVER) {
            defaults.add(new Callback.AcceptGoal<>(Signatures.UNUSED, goal -> true));
            defaults.add(new Callback.AcceptCancel<>(Signatures.UNUSED, goal -> true));
            defaults.removeIf(
                    callback -> callbacks.containsKey(Slot.fill(callback).slot()));
        }
        return defaults;
    }

    boolean isComplete() {
        return callbacks.keySet().containsAll(Slot.of(outline.type()));
    }

    /** Creates the interface, which must be complete. */
    InterfaceHandle start(InterfaceFactory factory, Signatures signatures) {
        Signatures.Settled settled = signatures.settle(this, callbacks.values());
        Optional<String> typeName = settled.typeName();
        InterfaceOptions options = outline.options();
        switch (outline.type()) {
            case SUBSCRIBER -> {
                Topic<Object> topic = Topic.of(name, settled.type(0))
                        .withQos(Objects.requireNonNullElseGet(outline.qos(), Qos::reliable));
                Callback.Receive<Object> receive = cast(callback(Slot.RECEIVE));
                return factory.createSubscriber(
                        typeName.map(topic::withTypeName).orElse(topic), receive.consumer(), options);
            }
            case SERVER -> {
                Service<Object, Object> plain = Service.of(name, settled.type(0), settled.type(1));
                Service<Object, Object> service =
                        typeName.map(plain::withTypeName).orElse(plain);
                Callback handle = callback(Slot.HANDLE);
                if (handle instanceof Callback.Handle<?, ?> blocking) {
                    return factory.createServer(service, cast(blocking.handler()), options);
                }
                return factory.createAsyncServer(
                        service, cast(((Callback.HandleAsync<?, ?>) handle).handler()), options);
            }
            default -> {
                Action<Object, Object, Object> action =
                        Action.of(name, settled.type(0), settled.type(1), settled.type(2));
                return factory.createActionServer(
                        typeName.map(action::withTypeName).orElse(action), actionHandler(), options);
            }
        }
    }

    private ActionHandler<Object, Object, Object> actionHandler() {
        Callback.Execute<Object, Object, Object> execute = cast(callback(Slot.EXECUTE));
        Callback.AcceptGoal<Object> acceptGoal = cast(callback(Slot.ACCEPT_GOAL));
        Callback.AcceptCancel<Object> acceptCancel = cast(callback(Slot.ACCEPT_CANCEL));
        return new ActionHandler<>() {
            @Override
            public Object execute(GoalContext<Object, Object> goal) throws Exception {
                return execute.handler().execute(goal);
            }

            @Override
            public boolean acceptGoal(Object goal) {
                return acceptGoal.decision().test(goal) && execute.handler().acceptGoal(goal);
            }

            @Override
            public boolean acceptCancel(GoalContext<Object, Object> goal) {
                return acceptCancel.decision().test(goal) && execute.handler().acceptCancel(goal);
            }
        };
    }

    private Callback callback(Slot slot) {
        return Objects.requireNonNull(callbacks.get(slot)).callback();
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Signatures has checked the payload types.
    private static <T> T cast(Object callback) {
        return (T) callback;
    }

    @Override
    public String toString() {
        return InterfaceEvents.describe(outline.type(), name);
    }
}
