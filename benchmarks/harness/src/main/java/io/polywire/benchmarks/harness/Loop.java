package io.polywire.benchmarks.harness;

import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;

/** Repeats a client's step for one round, on one thread at a time. */
sealed interface Loop {
    /** Runs until this {@link System#nanoTime()}, and returns the number of steps, which is at least one. */
    long runUntil(long end, long paceNanos) throws Exception;

    /** Times each step. */
    final class Timed implements Loop {
        private final Step step;
        private final Histogram latencies;
        private long sequence;

        Timed(Step step, Histogram latencies) {
            this.step = step;
            this.latencies = latencies;
        }

        @Override
        public long runUntil(long end, long paceNanos) throws Exception {
            long first = sequence;
            long due = System.nanoTime();
            long now;
            do {
                now = timeOneStep();
                if (paceNanos > 0) {
                    // After a slow call, wait for the next beat: catching up would mean calls back to back.
                    due += paceNanos * (1 + (now - due) / paceNanos);
                    now = sleepUntil(due);
                }
            } while (now - end < 0);
            return sequence - first;
        }

        private long timeOneStep() throws Exception {
            long start = System.nanoTime();
            step.run(sequence++);
            long now = System.nanoTime();
            latencies.recordValue(now - start);
            return now;
        }

        private static long sleepUntil(long due) {
            long now = System.nanoTime();
            for (; now - due < 0; now = System.nanoTime()) {
                LockSupport.parkNanos(due - now);
            }
            return now;
        }
    }

    /** Only counts, and reads the clock seldom, since that costs as much as the fastest steps. */
    final class Flood implements Loop {
        private static final int BATCH = 16;

        private final Step step;
        private long sequence;

        Flood(Step step) {
            this.step = step;
        }

        @Override
        public long runUntil(long end, long paceNanos) throws Exception {
            long first = sequence;
            do {
                for (int i = 0; i < BATCH; i++) {
                    step.run(sequence++);
                }
            } while (System.nanoTime() - end < 0);
            return sequence - first;
        }
    }
}
