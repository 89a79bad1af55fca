package io.polywire.internal.declare;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.polywire.CallContext;
import io.polywire.Callback;
import io.polywire.ErrorCode;
import io.polywire.GoalContext;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;

/** Makes callbacks from one method of one object. A signature that does not fit throws {@link InterfaceException}. */
final class AnnotatedMethod {
    private static final TypeFactory TYPES = TypeFactory.defaultInstance();

    private final Object target;
    private final Method method;

    AnnotatedMethod(Object target, Method method) {
        this.target = target;
        this.method = method;
    }

    String name() {
        return method.getName();
    }

    <A extends Annotation> Optional<A> annotation(Class<A> type) {
        return Optional.ofNullable(method.getAnnotation(type));
    }

    @SuppressWarnings("unchecked") // The stage's value has the reply's type.
    Callback handler() {
        check(method.getParameterCount() <= 1, "must take the request, or nothing");
        PayloadType<Object> request = method.getParameterCount() == 0 ? Signatures.UNUSED : payload(parameter());
        JavaType stage = returned().findSuperType(CompletionStage.class);
        if (stage == null) {
            return new Callback.Handle<>(request, payload(returned()), this::invoke);
        }
        return new Callback.HandleAsync<>(
                request, payload(stage.containedTypeOrUnknown(0)), in -> (CompletionStage<Object>) invoke(in));
    }

    Callback receiver() {
        check(
                method.getParameterCount() == 1 && method.getReturnType() == void.class,
                "must take the message and return void");
        return new Callback.Receive<>(payload(parameter()), this::invokeUnchecked);
    }

    Callback execution() {
        check(
                takesContext() && !(method.getGenericParameterTypes()[0] instanceof Class),
                "must take a GoalContext<Goal, Feedback> and return the result");
        check(!returned().isTypeOrSubTypeOf(CompletionStage.class), "must return the result itself; it may block");
        return new Callback.Execute<>(
                payload(parameter().containedTypeOrUnknown(0)),
                payload(parameter().containedTypeOrUnknown(1)),
                payload(returned()),
                this::invoke);
    }

    Callback goalDecision() {
        check(
                method.getParameterCount() == 1 && method.getReturnType() == boolean.class,
                "must take the goal and return boolean");
        return new Callback.AcceptGoal<>(payload(parameter()), goal -> (Boolean) invokeUnchecked(goal));
    }

    Callback cancelDecision() {
        check(takesContext() && method.getReturnType() == boolean.class, "must take a GoalContext and return boolean");
        return new Callback.AcceptCancel<>(
                payload(parameter().containedTypeOrUnknown(0)), goal -> (Boolean) invokeUnchecked(goal));
    }

    private boolean takesContext() {
        return method.getParameterCount() == 1 && method.getParameterTypes()[0] == GoalContext.class;
    }

    private void check(boolean holds, String rule) {
        if (!holds) {
            throw invalid(rule);
        }
        if (!method.trySetAccessible()) {
            throw invalid("is out of reach; make it and its class public in an exported package, or open its package");
        }
    }

    private JavaType parameter() {
        return resolve(method.getGenericParameterTypes()[0]);
    }

    private JavaType returned() {
        return resolve(method.getGenericReturnType());
    }

    /** Fills in the type variables of a generic superclass. */
    private JavaType resolve(Type type) {
        JavaType owner = TYPES.constructType(target.getClass()).findSuperType(method.getDeclaringClass());
        return TYPES.resolveMemberType(type, owner.getBindings());
    }

    private static PayloadType<Object> payload(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (raw == CallContext.class || raw == GoalContext.class) {
            throw invalid("cannot have " + raw.getSimpleName() + " as its payload; use CallContext.current()");
        }
        return Signatures.of(
                type.hasGenericTypes()
                        ? type
                        : MethodType.methodType(raw).wrap().returnType());
    }

    private Object invoke(Object argument) throws Exception {
        try {
            return method.getParameterCount() == 0 ? method.invoke(target) : method.invoke(target, argument);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof Exception thrown ? thrown : e;
        }
    }

    private Object invokeUnchecked(Object argument) {
        try {
            return invoke(argument);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new CompletionException(e);
        }
    }

    private static InterfaceException invalid(String rule) {
        return new InterfaceException(ErrorCode.INVALID_ARGUMENT, rule);
    }

    @Override
    public String toString() {
        return Arrays.stream(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(
                        ", ", method.getDeclaringClass().getSimpleName() + "." + method.getName() + "(", ")"));
    }
}
