package io.polywire.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** A contender's two running processes, as the suite's process drives them. */
final class Entrant implements AutoCloseable {
    private static final int QUIET_ROUNDS_WHEN_WARM = 5;
    private static final double QUIET_COMPILER_SHARE = 0.1;

    private final String name;
    private final Contender contender;
    private final Child server;
    private final Child client;
    private long sent;
    private int quietRounds;
    private Duration warmUpTime = Duration.ZERO;

    Entrant(String name, Contender contender, Child server, Child client) {
        this.name = name;
        this.contender = contender;
        this.server = server;
        this.client = client;
    }

    String name() {
        return name;
    }

    boolean needsWarmUp(Duration limit) {
        return !warmedUp() && warmUpTime.compareTo(limit) < 0;
    }

    boolean warmedUp() {
        return quietRounds >= QUIET_ROUNDS_WHEN_WARM;
    }

    /**
     * Runs back to back, also for a paced case, at whose pace the compiler would take minutes. Some paced calls follow,
     * so that the compiled code covers going to sleep too.
     */
    void warmUp(Duration length, long paceMicros) throws IOException {
        Tally round = new Tally();
        play(length, 0, round);
        if (paceMicros > 0) {
            play(length.dividedBy(4), paceMicros, round);
        }
        warmUpTime = warmUpTime.plus(round.elapsed());
        // A round that merely keeps connections alive is too brief to tell.
        if (!warmedUp() && length.equals(Comparison.ROUND)) {
            boolean quiet = round.usage().compilerMillis()
                    <= QUIET_COMPILER_SHARE * round.elapsed().toMillis();
            quietRounds = quiet ? quietRounds + 1 : 0;
        }
    }

    /** Resumes the processes, adds one round to the tally, and suspends them again. */
    void play(Duration length, long paceMicros, Tally tally) throws IOException {
        signal("CONT");
        Usage before = usage();
        long start = System.nanoTime();
        client.send("round " + length.toMillis() + " " + paceMicros);
        if (contender instanceof ExternalContender) {
            Histogram latencies = reportedLatencies();
            tally.add(latencies.getTotalCount(), length.toNanos(), usage().minus(before));
            tally.add(latencies);
        } else {
            long count = Long.parseLong(client.expect("done"));
            if (contender instanceof StreamContender) {
                sent += count;
                server.ask("arrived " + sent);
            }
            long nanos = System.nanoTime() - start;
            tally.add(count, nanos, usage().minus(before));
            tally.add(Latencies.decode(client.ask("latencies")));
        }
        suspend();
    }

    void suspend() throws IOException {
        signal("STOP");
    }

    /** Lets the processes run again, so that they can end in good order. */
    @Override
    public void close() throws IOException {
        signal("CONT");
    }

    private Histogram reportedLatencies() throws IOException {
        Histogram latencies = Latencies.empty();
        for (String line = client.nextLine(); !line.equals("done"); line = client.nextLine()) {
            if (!line.isEmpty() && line.chars().allMatch(Character::isDigit)) {
                latencies.recordValue(Long.parseLong(line));
            } else {
                System.err.println(line);
            }
        }
        return latencies;
    }

    private Usage usage() throws IOException {
        Usage usage = new Usage(0, 0, server.cpuTime().plus(client.cpuTime()).toNanos());
        if (contender instanceof ExternalContender) {
            return usage;
        }
        return usage.plus(Usage.parse(server.ask("usage"))).plus(Usage.parse(client.ask("usage")));
    }

    private void signal(String signal) throws IOException {
        String pids = Stream.concat(server.family(), client.family())
                .map(process -> Long.toString(process.pid()))
                .collect(Collectors.joining(" "));
        Process kill = new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + pids)
                .redirectErrorStream(true)
                .start();
        String complaint = new String(kill.getInputStream().readAllBytes(), UTF_8);
        if (kill.onExit().join().exitValue() != 0) {
            throw new IOException("Cannot send SIG" + signal + " to " + name + ": " + complaint.strip());
        }
    }
}
