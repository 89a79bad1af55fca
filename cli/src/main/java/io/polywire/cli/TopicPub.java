package io.polywire.cli;

import io.polywire.cli.payload.Form;
import io.polywire.cli.session.Session;
import io.polywire.cli.session.TopicOptions;
import io.polywire.cli.terminal.Input;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code polywire topic pub}. */
@Command(name = "pub", description = "Wait for a subscriber, and publish.")
final class TopicPub implements Subcommand {
    private static final double SLOWEST = 1e-6;
    private static final long CATCH_UP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    @Parameters(index = "0", paramLabel = "TOPIC", description = "Such as /oven/target.")
    private String name = "";

    @Parameters(index = "1", paramLabel = "MESSAGE", description = "JSON, or - for each line of the standard input.")
    private String message = "";

    @Option(
            names = {"-n", "--count"},
            paramLabel = "N",
            description = "Stop after this many messages. By default 1, unless there is a rate or input.")
    private @Nullable Long count;

    @Option(names = "--rate", paramLabel = "HZ", description = "Publish this many messages a second.")
    private @Nullable Double rate;

    @Option(names = "--wait", paramLabel = "N", description = "First wait for this many subscribers. By default 1.")
    private int subscribers = 1;

    @Option(names = "--hold", description = "Then stay until Ctrl-C, so that late subscribers get a latched message.")
    private boolean hold;

    @Mixin
    private TopicOptions topic = new TopicOptions();

    @Override
    public int run(Polywire polywire) throws InterruptedException {
        boolean piped = message.equals("-");
        long most = count != null
                ? Subcommand.within("--count", count, 1, Long.MAX_VALUE)
                : piped || rate != null ? Long.MAX_VALUE : 1;
        Subcommand.within("--wait", subscribers, 0, Long.MAX_VALUE);
        if (rate != null && (rate.isNaN() || rate < SLOWEST)) {
            throw Polywire.invalid("--rate must be above zero, not " + rate);
        }
        if (!piped) {
            Form.checked("The message", message);
        }
        try (Session session = polywire.openSession()) {
            TopicOptions.Outlet outlet = topic.publish(session, name, subscribers);
            long sent = publish(outlet, piped ? session.terminal().input() : null, most);
            int audience = outlet.publisher().subscriberCount();
            if (hold) {
                new CountDownLatch(1).await();
            }
            outlet.publisher().close();
            long dropped = outlet.publisher().droppedCount();
            if (session.json()) {
                session.terminal()
                        .print(Session.object()
                                .put("published", sent)
                                .put("subscribers", audience)
                                .put("dropped", dropped));
            } else {
                session.terminal()
                        .print("published " + sent + ", subscribers " + audience
                                + (dropped > 0 ? ", dropped " + dropped : ""));
            }
            return dropped > 0 ? Exit.FAILED : Exit.OK;
        }
    }

    private long publish(TopicOptions.Outlet outlet, @Nullable Input input, long most) throws InterruptedException {
        long period = rate == null ? 0 : (long) (1e9 / rate);
        long due = System.nanoTime();
        long sent = 0;
        for (long line = 1; sent < most; line++) {
            Optional<String> text = input == null ? Optional.of(message) : input.next();
            if (text.isEmpty()) {
                break;
            }
            if (!text.get().isBlank()) {
                Object value = outlet.form().read(input == null ? "The message" : "Line " + line, text.get());
                long late = System.nanoTime() - due;
                TimeUnit.NANOSECONDS.sleep(-late);
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                outlet.publisher().publish(value);
                sent++;
                // A short delay is made up for. A long one, as while the input pauses, must not end in a burst.
                due += period + (late > Math.max(period, CATCH_UP_NANOS) ? late : 0);
            }
        }
        return sent;
    }
}
