package io.polywire.internal.declare;

import io.polywire.Callback;
import io.polywire.InterfaceType;
import io.polywire.PayloadType;
import java.util.Arrays;
import java.util.List;

/** A place for a callback. The first of each interface type is the one that names all its payload types. */
enum Slot {
    HANDLE(InterfaceType.SERVER, "handle"),
    RECEIVE(InterfaceType.SUBSCRIBER, "receive"),
    EXECUTE(InterfaceType.ACTION_SERVER, "execute"),
    ACCEPT_GOAL(InterfaceType.ACTION_SERVER, "acceptGoal"),
    ACCEPT_CANCEL(InterfaceType.ACTION_SERVER, "acceptCancel");

    final InterfaceType type;
    final String word;

    Slot(InterfaceType type, String word) {
        this.type = type;
        this.word = word;
    }

    /** A callback with its place, and its payload types in the order of its interface's. */
    record Filled(Slot slot, List<PayloadType<?>> types, Callback callback) {}

    static Filled fill(Callback callback) {
        if (callback instanceof Callback.Handle<?, ?> it) {
            return new Filled(HANDLE, List.of(it.request(), it.response()), it);
        }
        if (callback instanceof Callback.HandleAsync<?, ?> it) {
            return new Filled(HANDLE, List.of(it.request(), it.response()), it);
        }
        if (callback instanceof Callback.Receive<?> it) {
            return new Filled(RECEIVE, List.of(it.message()), it);
        }
        if (callback instanceof Callback.Execute<?, ?, ?> it) {
            return new Filled(EXECUTE, List.of(it.goal(), it.feedback(), it.result()), it);
        }
        if (callback instanceof Callback.AcceptGoal<?> it) {
            return new Filled(ACCEPT_GOAL, List.of(it.goal()), it);
        }
        return new Filled(ACCEPT_CANCEL, List.of(((Callback.AcceptCancel<?>) callback).goal()), callback);
    }

    static List<Slot> of(InterfaceType type) {
        return Arrays.stream(values()).filter(slot -> slot.type == type).toList();
    }
}
