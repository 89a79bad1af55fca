package io.polywire.benchmarks.shm;

import io.aeron.ExclusivePublication;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import io.polywire.benchmarks.harness.StreamContender;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * One Aeron IPC stream, with both sides spinning.
 *
 * @param size the bytes in a message, from 8 to what fits one fragment
 */
record AeronStream(int size) implements StreamContender {
    private static final int STREAM = 1;

    @Override
    public List<String> jvmFlags() {
        return AeronIpc.JVM_FLAGS;
    }

    @Override
    public void receive(Stage stage, Runnable arrived) throws IOException {
        AeronIpc.pollForever(
                AeronIpc.withDriver(stage).subscription(STREAM), (buffer, offset, length, header) -> arrived.run());
    }

    @Override
    public List<Step> connect(Stage stage) {
        ExclusivePublication publication = AeronIpc.join(stage).publication(STREAM);
        UnsafeBuffer message = new UnsafeBuffer(ByteBuffer.allocateDirect(size));
        return List.of(sequence -> {
            message.putLong(0, sequence);
            AeronIpc.offer(publication, message, 0, size);
        });
    }
}
