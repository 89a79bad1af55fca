package io.polywire.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.polywire.GoalHandle;
import io.polywire.GoalResult;
import io.polywire.GoalStatus;
import io.polywire.InterfaceException;
import io.polywire.cli.payload.Form;
import io.polywire.cli.payload.Kind;
import io.polywire.cli.payload.Shape;
import io.polywire.cli.session.ServerOptions;
import io.polywire.cli.session.Session;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code polywire action send}. */
@Command(name = "send", description = "Send a goal, and print its feedback and its end. Ctrl-C cancels the goal.")
final class ActionSend implements Subcommand {
    @Parameters(index = "0", paramLabel = "ACTION", description = "Such as /arm/move.")
    private String name = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "GOAL",
            description = "JSON, or - for the standard input. By default {}.")
    private String goal = "{}";

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Override
    public int run(Polywire polywire) throws InterruptedException {
        String json = Subcommand.json("The goal", goal, polywire.terminal());
        try (Session session = polywire.openSession()) {
            Shape shape = server.find(session, Kind.ACTION, name);
            Object value = shape.form(0).read("The goal", json);
            CompletableFuture<Boolean> announced = new CompletableFuture<>();
            GoalHandle<Object> sent;
            try {
                sent = session.factory()
                        .createActionClient(shape.action(), server.forClient(shape))
                        .sendGoal(value, feedback -> {
                            announced.join();
                            tell(session, "feedback", shape.form(1).write(feedback));
                        });
                if (sent.status() != GoalStatus.REJECTED) {
                    tell(session, "accepted", "\"" + sent.id() + "\"");
                }
            } finally {
                announced.complete(true);
            }
            return follow(session, sent, shape.form(2));
        }
    }

    private static int follow(Session session, GoalHandle<Object> sent, Form result) throws InterruptedException {
        try {
            try {
                return report(session, sent.result().get(), result);
            } catch (InterruptedException ctrlC) {
                tell(session, "canceling", null);
                if (sent.cancel() || sent.status().isTerminal()) {
                    report(session, sent.result().get(session.timeout().toNanos(), TimeUnit.NANOSECONDS), result);
                } else {
                    session.warn("The server did not accept the cancel; the goal may run on");
                }
            }
        } catch (TimeoutException e) {
            session.warn("The server accepted the cancel, but the goal has not ended yet");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof InterfaceException failure ? failure : new IllegalStateException(e);
        }
        return Exit.INTERRUPTED;
    }

    private static int report(Session session, GoalResult<Object> end, Form result) {
        Object value = end.value();
        tell(session, end.status().name().toLowerCase(Locale.ROOT), value == null ? null : result.write(value));
        if (end.error().isPresent()) {
            throw end.error().get();
        }
        return end.status() == GoalStatus.SUCCEEDED ? Exit.OK : Exit.FAILED;
    }

    private static void tell(Session session, String event, @Nullable String json) {
        if (session.json()) {
            ObjectNode line = Session.object().put("event", event);
            session.terminal().print(json == null ? line : line.putRawValue("value", new RawValue(json)));
        } else {
            session.terminal().print(json == null ? event : event + ": " + json);
        }
    }
}
