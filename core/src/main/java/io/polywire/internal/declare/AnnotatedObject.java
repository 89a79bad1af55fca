package io.polywire.internal.declare;

import io.polywire.Callback;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.Qos;
import io.polywire.RemoteAction;
import io.polywire.RemoteService;
import io.polywire.RemoteSubscriber;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The interfaces that an object's annotated methods offer, and the faults in them. Not thread-safe. */
final class AnnotatedObject {
    private static final List<Class<? extends Annotation>> MARKS = List.of(
            RemoteService.class,
            RemoteSubscriber.class,
            RemoteAction.class,
            RemoteAction.AcceptGoal.class,
            RemoteAction.AcceptCancel.class);

    /**
     * One interface.
     *
     * @param method the method that declares it
     * @param outline what its annotation says
     * @param named whether the annotation gives the name
     * @param callbacks its own callback, and for an action the decisions
     */
    record Offer(AnnotatedMethod method, Outline outline, boolean named, List<Callback> callbacks) {
        /** Returns whether the name's last segment is the method's name, but for letter case and separators. */
        boolean isSpeltLike(String name) {
            return letters(name.substring(name.lastIndexOf('/') + 1)).equals(letters(method.name()));
        }

        private static String letters(String word) {
            return word.replace("_", "").replace("-", "").toLowerCase(Locale.ROOT);
        }
    }

    private final Object target;
    private final Collection<ProtocolType> known;
    private final List<Offer> offers = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    AnnotatedObject(Object target, Collection<ProtocolType> known) {
        this.target = target;
        this.known = known;
        Map<String, AnnotatedMethod> methods = new TreeMap<>();
        collect(target.getClass(), methods);
        if (methods.isEmpty()) {
            faults.add("it has no method with @RemoteService, @RemoteSubscriber or @RemoteAction");
        }
        methods.values().forEach(method -> attempt(method, () -> readInterfaces(method)));
        methods.values().forEach(method -> attempt(method, () -> readDecisions(method)));
    }

    List<Offer> offers() {
        return offers;
    }

    /** Runs a step, and notes its fault under the method's name. */
    void attempt(AnnotatedMethod method, Runnable step) {
        try {
            step.run();
        } catch (InterfaceException e) {
            faults.add(method + ": " + e.getMessage());
        }
    }

    /** Throws every fault so far in one error. */
    void checkFaultless() {
        if (!faults.isEmpty()) {
            throw invalid("Cannot register " + target.getClass().getName() + ":\n  " + String.join("\n  ", faults));
        }
    }

    /** An annotated method hides those that it overrides. The compiler copies its annotations to its bridges. */
    private void collect(Class<?> type, Map<String, AnnotatedMethod> methods) {
        Set<String> hidden = new HashSet<>();
        Deque<Class<?>> due = new ArrayDeque<>(List.of(type));
        for (Class<?> next = due.poll(); next != null; next = due.poll()) {
            List<Method> marked = Arrays.stream(next.getDeclaredMethods())
                    .filter(method -> MARKS.stream().anyMatch(method::isAnnotationPresent))
                    .toList();
            Set<String> own = new HashSet<>();
            for (Method method : marked) {
                if (!method.isBridge() && !hidden.contains(signature(method))) {
                    methods.put(signature(method), new AnnotatedMethod(target, method));
                    own.add(method.getName());
                }
            }
            // A bridge with no method beside it only makes an inherited one public.
            marked.stream()
                    .filter(method -> own.contains(method.getName()))
                    .forEach(method -> hidden.add(signature(method)));
            Optional.ofNullable(next.getSuperclass()).ifPresent(due::addFirst);
            due.addAll(List.of(next.getInterfaces()));
        }
    }

    private static String signature(Method method) {
        return method.getName() + Arrays.toString(method.getParameterTypes());
    }

    private void readInterfaces(AnnotatedMethod method) {
        method.annotation(RemoteService.class)
                .ifPresent(it -> offer(method, method.handler(), it.value(), it.typeName(), it.protocols(), null));
        method.annotation(RemoteAction.class)
                .ifPresent(it -> offer(method, method.execution(), it.value(), it.typeName(), it.protocols(), null));
        method.annotation(RemoteSubscriber.class).ifPresent(it -> {
            Qos qos = (it.reliability() == Qos.Reliability.RELIABLE ? Qos.reliable() : Qos.bestEffort())
                    .withDurability(it.durability())
                    .withDepth(it.depth());
            offer(method, method.receiver(), it.value(), it.typeName(), it.protocols(), qos);
        });
    }

    private void offer(
            AnnotatedMethod method, Callback callback, String name, String typeName, String[] ids, @Nullable Qos qos) {
        Outline outline = new Outline(
                Slot.fill(callback).slot().type,
                Words.name(name.isEmpty() ? Words.snakeCase(method.name()) : name),
                typeName.isEmpty() ? null : Words.typeName(typeName),
                List.of(),
                qos,
                Words.options(List.of(ids), known));
        offers.add(new Offer(method, outline, !name.isEmpty(), new ArrayList<>(List.of(callback))));
    }

    private void readDecisions(AnnotatedMethod method) {
        method.annotation(RemoteAction.AcceptGoal.class).ifPresent(it -> decide(it.value(), method.goalDecision()));
        method.annotation(RemoteAction.AcceptCancel.class).ifPresent(it -> decide(it.value(), method.cancelDecision()));
    }

    private void decide(String action, Callback decision) {
        List<Offer> actions = offers.stream()
                .filter(offer -> offer.outline().type() == InterfaceType.ACTION_SERVER)
                .toList();
        Offer owner = actions.stream()
                .filter(offer -> offer.outline().name().equals(action))
                .findFirst()
                .or(() -> actions.stream()
                        .filter(offer -> offer.isSpeltLike(action))
                        .findFirst())
                .orElseThrow(() -> invalid("the object has no valid @RemoteAction method for '" + action + "'"));
        if (owner.callbacks().stream().anyMatch(decision.getClass()::isInstance)) {
            throw invalid("another method takes this decision for '" + action + "' already");
        }
        owner.callbacks().add(decision);
    }

    private static InterfaceException invalid(String message) {
        return new InterfaceException(ErrorCode.INVALID_ARGUMENT, message);
    }
}
