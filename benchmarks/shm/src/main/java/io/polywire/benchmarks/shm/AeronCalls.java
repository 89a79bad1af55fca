package io.polywire.benchmarks.shm;

import io.aeron.ExclusivePublication;
import io.aeron.FragmentAssembler;
import io.aeron.Subscription;
import io.aeron.logbuffer.FragmentHandler;
import io.polywire.benchmarks.harness.CallContender;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A ping-pong on two Aeron IPC streams, with both sides spinning and reading in place.
 *
 * @param size the bytes that go each way, at least 8
 */
record AeronCalls(int size) implements CallContender {
    private static final int PING = 1;
    private static final int PONG = 2;

    @Override
    public List<String> jvmFlags() {
        return AeronIpc.JVM_FLAGS;
    }

    @Override
    public void serve(Stage stage) throws IOException {
        AeronIpc aeron = AeronIpc.withDriver(stage);
        ExclusivePublication replies = aeron.publication(PONG);
        AeronIpc.pollForever(
                aeron.subscription(PING),
                new FragmentAssembler(
                        (buffer, offset, length, header) -> AeronIpc.offer(replies, buffer, offset, length)));
    }

    @Override
    public Step connect(Stage stage) {
        AeronIpc aeron = AeronIpc.join(stage);
        Subscription replies = aeron.subscription(PONG);
        ExclusivePublication requests = aeron.publication(PING);
        UnsafeBuffer request = new UnsafeBuffer(ByteBuffer.allocateDirect(size));
        long[] echoed = {-1};
        FragmentHandler handler = new FragmentAssembler(
                (buffer, offset, length, header) -> echoed[0] = buffer.getLong(offset + length - Long.BYTES));
        return sequence -> {
            request.putLong(size - Long.BYTES, sequence);
            echoed[0] = -1;
            AeronIpc.offer(requests, request, 0, size);
            while (echoed[0] < 0) {
                if (replies.poll(handler, 256) == 0) {
                    Thread.onSpinWait();
                }
            }
            Step.expect(sequence, echoed[0]);
        };
    }
}
