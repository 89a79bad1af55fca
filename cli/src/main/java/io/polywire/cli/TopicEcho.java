package io.polywire.cli;

import io.polywire.cli.payload.Form;
import io.polywire.cli.session.Session;
import io.polywire.cli.session.TopicOptions;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polywire topic echo}. */
@Command(
        name = "echo",
        description = "Print a topic's messages, one on each line, until Ctrl-C. With --timeout, fail if none comes for"
                + " that long.")
final class TopicEcho implements Subcommand {
    @Parameters(paramLabel = "TOPIC", description = "Such as /oven/temperature.")
    private String name = "";

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "Stop after this many messages.")
    private long count = Long.MAX_VALUE;

    @Mixin
    private TopicOptions topic = new TopicOptions();

    @Override
    public int run(Polywire polywire) throws InterruptedException {
        AtomicLong left = new AtomicLong(Subcommand.within("--count", count, 1, Long.MAX_VALUE));
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        try (Session session = polywire.openSession()) {
            BiConsumer<Form, Object> print = (form, message) -> {
                if (!done.isDone() && (!session.terminal().print(form.write(message)) || left.decrementAndGet() == 0)) {
                    done.complete(true);
                }
            };
            try {
                topic.listen(session, name, false, print, done);
            } finally {
                done.complete(true);
            }
            return Exit.OK;
        }
    }
}
