package io.polywire.benchmarks.scale;

import io.polywire.benchmarks.harness.Child;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Has two sites connect, work and close, over and over, and reads what that costs them. */
final class Rounds {
    private static final int WARM_UP_ROUNDS = 3;
    private static final Duration SETTLE = Duration.ofSeconds(2);

    private interface Phase {
        void play() throws IOException;
    }

    private final Dimension dimension;
    private final Child near;
    private final Child far;
    private final List<Child> measured;
    private final Duration idleSpan;

    Rounds(Dimension dimension, Child near, Child far, Duration idleSpan) {
        this.dimension = dimension;
        this.near = near;
        this.far = far;
        this.measured = dimension == Dimension.PEERS ? List.of(near) : List.of(near, far);
        this.idleSpan = idleSpan;
    }

    void warmUp() throws IOException {
        for (int i = 0; i < WARM_UP_ROUNDS; i++) {
            dimension.connect(near, far, 2 * dimension.small);
            dimension.use(near, far, 2 * dimension.small);
            close();
        }
    }

    /** Returns the mean times of this many rounds, and what the first of them held. */
    Cost measure(int size, int rounds) throws IOException, InterruptedException {
        Phase connecting = () -> dimension.connect(near, far, size);
        Phase using = () -> dimension.use(near, far, size);
        long[] emptyHeap = read("heap");
        double connect = millis(connecting);
        double use = millis(using);
        Cost.Held held = held(emptyHeap);
        double close = millis(this::close);
        for (int i = 1; i < rounds; i++) {
            connect += millis(connecting);
            use += millis(using);
            close += millis(this::close);
        }
        return new Cost(size, connect / rounds, use / rounds, close / rounds, held);
    }

    private Cost.Held held(long[] emptyHeap) throws IOException, InterruptedException {
        Thread.sleep(SETTLE.toMillis());
        long start = System.nanoTime();
        long[] cpu = read("cpu");
        Thread.sleep(idleSpan.toMillis());
        double idle = 100.0 * highest(since(cpu, "cpu")) / (System.nanoTime() - start);
        return new Cost.Held(
                highest(read("heap")),
                highest(since(emptyHeap, "heap")),
                highest(read("threads")),
                highest(read("descriptors")),
                idle);
    }

    private void close() throws IOException {
        near.ask("close");
        far.ask("close");
    }

    private double millis(Phase phase) throws IOException {
        long[] before = read("cpu");
        phase.play();
        return LongStream.of(since(before, "cpu")).sum() / 1e6;
    }

    private long[] since(long[] before, String figure) throws IOException {
        long[] now = read(figure);
        return IntStream.range(0, now.length).mapToLong(i -> now[i] - before[i]).toArray();
    }

    private long[] read(String figure) throws IOException {
        long[] values = new long[measured.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = Long.parseLong(measured.get(i).ask(figure));
        }
        return values;
    }

    private static long highest(long[] values) {
        return LongStream.of(values).max().orElseThrow();
    }
}
