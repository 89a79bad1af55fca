package io.polywire.observe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Action;
import io.polywire.ActionHandler;
import io.polywire.CallContext;
import io.polywire.CallOptions;
import io.polywire.Delivery;
import io.polywire.ErrorCode;
import io.polywire.GoalContext;
import io.polywire.Interceptor;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceStatistics;
import io.polywire.Service;
import io.polywire.testkit.Wait;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterceptorTest {
    private static final Service<String, String> ECHO = Service.of("/echo", String.class, String.class);
    private static final Action<String, String, String> WORK =
            Action.of("/work", String.class, String.class, String.class);

    private final InProcessProvider wire = new InProcessProvider();
    private final List<InterfaceFactory> factories = new ArrayList<>();
    private final List<String> onClient = new CopyOnWriteArrayList<>();
    private final List<String> onServer = new CopyOnWriteArrayList<>();

    @AfterEach
    void close() {
        factories.forEach(InterfaceFactory::close);
    }

    private InterfaceFactory open(UnaryOperator<InterfaceFactory.Builder> setUp) {
        factories.add(setUp.apply(InterfaceFactory.builder("m" + factories.size()))
                .provider(wire)
                .setting("chain", "inprocess")
                .setting("call_timeout", Wait.PATIENCE)
                .build());
        return factories.get(factories.size() - 1);
    }

    private static Interceptor recording(List<String> log, String label) {
        return call -> {
            Thread thread = Thread.currentThread();
            log.add(label + " begins");
            call.onReturn(() -> log.add(label + (thread.equals(Thread.currentThread()) ? " returns" : " strays")));
            call.onEnd(error ->
                    log.add(label + " " + error.map(e -> e.code().name()).orElse("OK")));
        };
    }

    private static Interceptor outcomes(List<String> log) {
        return call ->
                call.onEnd(error -> log.add(error.map(e -> e.code().name()).orElse("OK")));
    }

    private static void awaitLog(List<String> log, String... entries) {
        Wait.until(log::toString, () -> log.size() >= entries.length);
        assertThat(log).containsExactly(entries);
    }

    @Test
    void metadataReachesTheServerAndThenTheHandler() {
        open(builder -> builder.serverInterceptor(call -> call.putMetadata(
                        "user",
                        call.metadata().get("token") + " of "
                                + CallContext.current().peer().module())))
                .createServer(ECHO, in -> new TreeMap<>(CallContext.current().metadata()).toString());
        var client = open(builder -> builder.clientInterceptor(
                        call -> call.putMetadata("Token", call.metadata().get("a") + "!")))
                .createClient(ECHO, InterfaceOptions.defaults().withMetadata("a", "1"));
        assertThat(client.call("", CallOptions.defaults().withMetadata("user", "forged")))
                .isEqualTo("{a=1, token=1!, user=1! of m1}");
    }

    @Test
    void interceptorsNest() {
        open(builder -> builder.serverInterceptor(recording(onServer, "a")).serverInterceptor(recording(onServer, "b")))
                .createServer(ECHO, in -> String.valueOf(onServer.add("handler")));
        open(builder -> builder.clientInterceptor(recording(onClient, "a")))
                .createClient(ECHO)
                .call("");
        assertThat(onClient).containsExactly("a begins", "a returns", "a OK");
        awaitLog(onServer, "a begins", "b begins", "handler", "b returns", "a returns", "b OK", "a OK");
    }

    @Test
    void aServerRefusesBeforeItDecodesOrHandles() {
        Interceptor guard = call -> {
            throw new InterfaceException(ErrorCode.UNAUTHENTICATED, "no token");
        };
        InterfaceFactory server =
                open(builder -> builder.serverInterceptor(outcomes(onServer)).serverInterceptor(guard));
        server.createServer(ECHO, in -> String.valueOf(onServer.add("handler")));
        server.createActionServer(WORK, goal -> String.valueOf(onServer.add("handler")));
        InterfaceFactory caller = open(builder -> builder);

        assertThatThrownBy(() -> caller.createClient(Service.of("/echo", byte[].class, String.class))
                        .call(new byte[1]))
                .hasToString("io.polywire.InterfaceException: UNAUTHENTICATED (ANSWERED): no token");
        assertThatThrownBy(() -> caller.createActionClient(WORK).sendGoal("", step -> {}))
                .hasMessage("no token");
        awaitLog(onServer, "UNAUTHENTICATED", "UNAUTHENTICATED");
    }

    @Test
    void aClientRefusesWithoutSending() {
        InterfaceFactory server = open(builder -> builder);
        server.createServer(ECHO, in -> in);
        InterfaceFactory caller =
                open(builder -> builder.clientInterceptor(outcomes(onClient)).clientInterceptor(call -> {
                    throw new IllegalStateException("no key");
                }));
        CompletableFuture<String> reply = caller.createClient(ECHO).callAsync("");
        assertThatThrownBy(() -> Wait.result(reply))
                .isInstanceOfSatisfying(
                        InterfaceException.class, e -> assertThat(e.delivery()).isEqualTo(Delivery.NOT_SENT))
                .hasMessageContaining("no key");
        assertThat(onClient).containsExactly("UNKNOWN");
        assertThat(server.statistics().get(0).total().calls()).isZero();
        assertThat(caller.statistics().get(0).total()).isEqualTo(new InterfaceStatistics.Counts(1, 0, 1, 0, 0));
    }

    @Test
    void anAsynchronousCallEndsAfterItsThreadsHaveReturned() {
        CompletableFuture<String> answer = new CompletableFuture<>();
        open(builder -> builder.serverInterceptor(recording(onServer, "s"))).createAsyncServer(ECHO, in -> answer);
        var client = open(builder -> builder.clientInterceptor(recording(onClient, "c")))
                .createClient(ECHO);
        CompletableFuture<String> reply = client.callAsync("");
        awaitLog(onClient, "c begins", "c returns");
        awaitLog(onServer, "s begins", "s returns");

        reply.cancel(false);
        awaitLog(onClient, "c begins", "c returns", "c CANCELLED");
        answer.completeExceptionally(new InterfaceException(ErrorCode.NOT_FOUND, "gone"));
        awaitLog(onServer, "s begins", "s returns", "s NOT_FOUND");
    }

    @ParameterizedTest
    @CsvSource({"succeed,OK", "reject,FAILED_PRECONDITION", "throw,ABORTED", "wait,CANCELLED"})
    void bothSidesSeeTheSameEndOfAGoal(String order, String outcome) {
        open(builder -> builder.serverInterceptor(outcomes(onServer))).createActionServer(WORK, new ActionHandler<>() {
            @Override
            public boolean acceptGoal(String goal) {
                return !goal.equals("reject");
            }

            @Override
            public String execute(GoalContext<String, String> goal) throws IOException {
                if (goal.goal().equals("throw")) {
                    throw new IOException("jammed");
                }
                Wait.until("a cancel", () -> !goal.goal().equals("wait") || goal.isCancelRequested());
                return "done";
            }
        });
        var goal = open(builder -> builder.clientInterceptor(outcomes(onClient)))
                .createActionClient(WORK)
                .sendGoal(order, step -> {});
        if (order.equals("wait")) {
            goal.cancel();
        }
        awaitLog(onClient, outcome);
        awaitLog(onServer, outcome);
    }

    @Test
    void anActionThatThrowsIsReportedAndCostsTheCallNothing() {
        open(builder -> builder).createServer(ECHO, in -> in);
        InterfaceFactory caller = open(builder -> builder.listener(event -> {
                    if (event.kind() == InterfaceEvent.Kind.CALLBACK_FAILED) {
                        onClient.add(event.message());
                    }
                })
                .clientInterceptor(call -> call.onEnd(error -> call.putMetadata("too", "late"))));
        assertThat(caller.createClient(ECHO).call("fine")).isEqualTo("fine");
        Wait.until("the event", () -> !onClient.isEmpty());
        assertThat(onClient.get(0)).contains("only during intercept()");
    }
}
