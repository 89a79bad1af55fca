package io.polywire.cli;

import io.polywire.cli.terminal.LogStream;
import io.polywire.cli.terminal.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;

/** The process around the command: its streams, its log, and what Ctrl-C does. */
public final class Main {
    /** How long a command may take to wind up after Ctrl-C, beyond its own waits for a peer. */
    private static final Duration GRACE = Duration.ofSeconds(15);

    private Main() {}

    /** Runs the command and exits with its status. */
    public static void main(String[] args) {
        Terminal terminal = new Terminal(
                new InputStreamReader(System.in, StandardCharsets.UTF_8.newDecoder()),
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8),
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new LogStream(terminal), true, StandardCharsets.UTF_8));
        if (List.of(args).contains("--verbose")) {
            System.setProperty("org.slf4j.simpleLogger.log.io.polywire", "debug");
        } else {
            System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
            LogManager.getLogManager().reset();
        }

        Polywire command = new Polywire(terminal);
        Thread main = Thread.currentThread();
        CountDownLatch finished = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> windUp(command, main, finished), "polywire-interrupt"));
        int status;
        try {
            status = command.run(args);
        } finally {
            finished.countDown();
        }
        // After a signal this blocks, and the status is the signal's.
        System.exit(status);
    }

    /** Turns a signal into an interrupt, and holds the process until the command has dealt with it. */
    private static void windUp(Polywire command, Thread main, CountDownLatch finished) {
        if (finished.getCount() > 0) {
            command.interrupt(main);
            try {
                Duration patience = command.options()
                        .timeout()
                        .orElse(Duration.ZERO)
                        .multipliedBy(2)
                        .plus(GRACE);
                finished.await(patience.toMillis(), TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
