package io.polywire.benchmarks.shm;

import io.polywire.benchmarks.harness.CallContender;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The floor: two threads that spin on a mapped file, each on a half with a counter and then the message.
 *
 * @param size the bytes that go each way, at least 8
 */
record BareSpin(int size) implements CallContender {
    private static final VarHandle LONG = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final int PAGE = 4096;

    @Override
    public void serve(Stage stage) throws IOException {
        Path file = MemoryFolder.create(stage).resolve("bare");
        stage.share("file", file.toString());
        ByteBuffer shared = map(file);
        int half = half();
        Thread echo = new Thread(
                () -> {
                    for (long turn = 1; true; turn++) {
                        await(shared, 0, turn);
                        shared.put(half + Long.BYTES, shared, Long.BYTES, size);
                        LONG.setRelease(shared, half, turn);
                    }
                },
                "echo");
        echo.setDaemon(true);
        echo.start();
    }

    @Override
    public Step connect(Stage stage) throws IOException {
        ByteBuffer shared = map(Path.of(stage.shared("file")));
        int half = half();
        ByteBuffer request = ByteBuffer.allocate(size);
        ByteBuffer reply = ByteBuffer.allocate(size);
        return sequence -> {
            shared.put(Long.BYTES, request.putLong(size - Long.BYTES, sequence), 0, size);
            LONG.setRelease(shared, 0, sequence + 1);
            await(shared, half, sequence + 1);
            Step.expect(sequence, reply.put(0, shared, half + Long.BYTES, size).getLong(size - Long.BYTES));
        };
    }

    private static void await(ByteBuffer shared, int counter, long turn) {
        while ((long) LONG.getAcquire(shared, counter) != turn) {
            Thread.onSpinWait();
        }
    }

    private int half() {
        return (Long.BYTES + size + PAGE) & -PAGE;
    }

    private ByteBuffer map(Path path) throws IOException {
        try (FileChannel file =
                FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            return file.map(FileChannel.MapMode.READ_WRITE, 0, 2L * half());
        }
    }
}
