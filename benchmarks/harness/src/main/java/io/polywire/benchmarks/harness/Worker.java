package io.polywire.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;

/** One of a contender's processes: it starts its side, then carries out an {@link Entrant}'s commands. */
final class Worker {
    private static final Duration ARRIVAL_LIMIT = Duration.ofSeconds(30);

    private final LongAdder arrivals = new LongAdder();
    private final List<Loop> loops = new ArrayList<>();
    private final Histogram latencies = Latencies.empty();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** By thread id. Threads that have ended stay, so that the sum never falls. */
    private final Map<Long, Long> allocated = new HashMap<>();

    private Worker() {}

    static void run(Contender contender, Side side, Path directory) throws Exception {
        PrintStream answers = System.out;
        System.setOut(System.err);
        try (Stage stage = new Stage(directory)) {
            Worker worker = new Worker();
            worker.start(contender, side, stage);
            answers.println("ready");
            BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            for (String line = commands.readLine(); line != null; line = commands.readLine()) {
                answers.println("done " + worker.answer(line.split(" ", -1)));
            }
        }
    }

    private void start(Contender contender, Side side, Stage stage) throws Exception {
        if (contender instanceof CallContender calls) {
            if (side == Side.SERVER) {
                calls.serve(stage);
            } else {
                loops.add(new Loop.Timed(calls.connect(stage), latencies));
            }
        } else if (contender instanceof StreamContender stream) {
            if (side == Side.SERVER) {
                stream.receive(stage, arrivals::increment);
            } else {
                stream.connect(stage).forEach(sender -> loops.add(new Loop.Flood(sender)));
            }
        }
    }

    private String answer(String[] command) throws InterruptedException, ExecutionException {
        return switch (command[0]) {
            case "round" -> Long.toString(round(Long.parseLong(command[1]), Long.parseLong(command[2])));
            case "arrived" -> Long.toString(awaitArrivals(Long.parseLong(command[1])));
            case "latencies" -> Latencies.encode(latencies);
            case "usage" -> usage().format();
            default -> throw new IllegalArgumentException("Unknown command " + command[0]);
        };
    }

    private long round(long millis, long paceMicros) throws InterruptedException, ExecutionException {
        latencies.reset();
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        long pace = TimeUnit.MICROSECONDS.toNanos(paceMicros);
        List<Future<Long>> running = loops.stream()
                .map(loop -> threads.submit(() -> loop.runUntil(end, pace)))
                .toList();
        long count = 0;
        for (Future<Long> loop : running) {
            count += loop.get();
        }
        return count;
    }

    private long awaitArrivals(long sent) {
        long deadline = System.nanoTime() + ARRIVAL_LIMIT.toNanos();
        while (arrivals.sum() < sent && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(200_000);
        }
        if (arrivals.sum() != sent) {
            throw new IllegalStateException(sent + " messages were sent, but " + arrivals.sum() + " arrived");
        }
        return sent;
    }

    private Usage usage() {
        var bean = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] ids = bean.getAllThreadIds();
        long[] bytes = bean.getThreadAllocatedBytes(ids);
        for (int i = 0; i < ids.length; i++) {
            allocated.merge(ids[i], bytes[i], Math::max);
        }
        long total = allocated.values().stream().mapToLong(Long::longValue).sum();
        return new Usage(total, ManagementFactory.getCompilationMXBean().getTotalCompilationTime(), 0);
    }
}
