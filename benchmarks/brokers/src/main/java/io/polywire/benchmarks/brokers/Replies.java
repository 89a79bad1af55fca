package io.polywire.benchmarks.brokers;

import io.polywire.benchmarks.harness.Step;
import java.nio.ByteBuffer;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Hands each reply from a client library's thread to the caller, which waits for it. */
final class Replies {
    private static final long PATIENCE_SECONDS = 30;

    private final BlockingQueue<byte[]> arrived = new ArrayBlockingQueue<>(1);

    static byte[] request(long sequence) {
        return ByteBuffer.allocate(Long.BYTES).putLong(sequence).array();
    }

    void add(byte[] reply) {
        arrived.add(reply);
    }

    void expect(long sequence) throws InterruptedException, TimeoutException {
        byte[] reply = arrived.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        if (reply == null) {
            throw new TimeoutException("No reply to request " + sequence);
        }
        Step.expect(sequence, ByteBuffer.wrap(reply).getLong());
    }
}
