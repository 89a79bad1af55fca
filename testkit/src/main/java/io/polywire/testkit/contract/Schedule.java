package io.polywire.testkit.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.polywire.spi.Capability;
import io.polywire.testkit.Soak;
import io.polywire.testkit.Wait;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.TestAbortedException;

/** Runs the cases on threads of its own, several at once, and hands JUnit their outcomes. */
final class Schedule {
    private static final List<Class<?>> SUBJECTS = List.of(
            ProcessCases.class,
            RecoveryCases.class,
            CallCases.class,
            DeadlineCases.class,
            PayloadCases.class,
            NamingCases.class,
            TopicCases.class,
            QosCases.class,
            GoalCases.class,
            ClosingCases.class);
    private static final Duration LIMIT = Wait.PATIENCE.multipliedBy(Soak.count(8, 120));

    private final TransportContract contract;
    private final Pattern only = Pattern.compile(System.getProperty("contract.only", ""));
    private final int parallel = Math.max(1, Integer.getInteger("contract.parallel", 6));
    private final Semaphore lanes = new Semaphore(parallel);
    private final Map<Method, CompletableFuture<Void>> outcomes = new LinkedHashMap<>();

    Schedule(TransportContract contract) {
        this.contract = contract;
        SUBJECTS.stream()
                .flatMap(subject -> Stream.of(subject.getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(Case.class))
                .sorted(Comparator.comparing((Method method) -> terms(method).value())
                        .thenComparing(Schedule::name))
                .forEach(method -> outcomes.put(method, new CompletableFuture<>()));
    }

    Stream<DynamicTest> start() {
        Set<Capability> capabilities = capabilities();
        daemon("contract", () -> outcomes.forEach((method, outcome) -> launch(method, outcome, capabilities)));
        return outcomes.entrySet().stream()
                .map(entry -> DynamicTest.dynamicTest(name(entry.getKey()), () -> report(entry.getValue())));
    }

    /** This also loads the transport's classes before any case counts time. */
    private Set<Capability> capabilities() {
        try (Rig rig = new Rig(contract)) {
            assertEquals("first", rig.echo().call("first"));
            return rig.transport(rig.near()).capabilities();
        }
    }

    private void launch(Method method, CompletableFuture<Void> outcome, Set<Capability> capabilities) {
        List<Capability> needed = List.of(terms(method).needs());
        if (!capabilities.containsAll(needed)) {
            outcome.completeExceptionally(new TestAbortedException(name(method) + " needs " + needed));
        } else if (!only.matcher(name(method)).find()) {
            outcome.completeExceptionally(new TestAbortedException("left out by contract.only"));
        } else {
            int width = terms(method).value() == Case.Pace.ALONE ? parallel : 1;
            lanes.acquireUninterruptibly(width);
            daemon("contract limit", () -> {
                supervise(method, outcome);
                lanes.release(width);
            });
        }
    }

    private void supervise(Method method, CompletableFuture<Void> outcome) {
        long start = System.nanoTime();
        Thread runner = daemon(name(method), () -> run(method, outcome));
        try {
            runner.join(LIMIT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (runner.isAlive()) {
            AssertionError hung = new AssertionError(name(method) + " did not end within " + LIMIT.toSeconds() + " s");
            hung.setStackTrace(runner.getStackTrace());
            outcome.completeExceptionally(hung);
            runner.interrupt();
        }
        System.out.println(name(method) + ": " + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) + " ms");
    }

    private void run(Method method, CompletableFuture<Void> outcome) {
        String story = "";
        try {
            try (Rig rig = new Rig(contract)) {
                try {
                    method.invoke(null, rig);
                } finally {
                    story = rig.story();
                }
            }
            outcome.complete(null);
        } catch (Throwable e) {
            Throwable cause = e instanceof InvocationTargetException wrapped ? wrapped.getTargetException() : e;
            AssertionError named = new AssertionError(name(method) + ": " + cause + story, cause);
            named.setStackTrace(cause.getStackTrace());
            outcome.completeExceptionally(named);
        }
    }

    private static void report(CompletableFuture<Void> outcome) throws Throwable {
        try {
            outcome.get();
        } catch (ExecutionException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private static Case terms(Method method) {
        return Objects.requireNonNull(method.getAnnotation(Case.class));
    }

    private static String name(Method method) {
        return method.getDeclaringClass().getSimpleName() + "." + method.getName();
    }

    static Thread daemon(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}
