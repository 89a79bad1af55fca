package io.polywire.benchmarks.shm;

import io.aeron.Aeron;
import io.aeron.CommonContext;
import io.aeron.ExclusivePublication;
import io.aeron.Publication;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.logbuffer.FragmentHandler;
import io.polywire.benchmarks.harness.Stage;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.SleepingMillisIdleStrategy;

/**
 * One process's hold on Aeron IPC. The driver is embedded in the server, with one thread that sleeps a millisecond at a
 * time, so that it leaves two cores to the two threads that spin.
 */
final class AeronIpc {
    static final List<String> JVM_FLAGS = List.of("--add-opens", "java.base/jdk.internal.misc=ALL-UNNAMED");

    /** A process is stopped while other contenders have their turn. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Aeron aeron;

    private AeronIpc(String folder) {
        // Not closed: a thread still spins on its memory when the process ends.
        aeron = Aeron.connect(new Aeron.Context()
                .aeronDirectoryName(folder)
                .threadFactory(AeronIpc::daemon)
                .driverTimeoutMs(PATIENCE.toMillis()));
    }

    static AeronIpc withDriver(Stage stage) throws IOException {
        String folder = MemoryFolder.create(stage).resolve("aeron").toString();
        stage.share("aeron", folder);
        MediaDriver.launch(new MediaDriver.Context()
                .aeronDirectoryName(folder)
                .threadingMode(ThreadingMode.SHARED)
                .sharedIdleStrategy(new SleepingMillisIdleStrategy(1))
                .sharedThreadFactory(AeronIpc::daemon)
                .termBufferSparseFile(false)
                .clientLivenessTimeoutNs(PATIENCE.toNanos())
                .publicationUnblockTimeoutNs(2 * PATIENCE.toNanos()));
        return new AeronIpc(folder);
    }

    static AeronIpc join(Stage stage) {
        return new AeronIpc(stage.shared("aeron"));
    }

    ExclusivePublication publication(int stream) {
        return aeron.addExclusivePublication(CommonContext.IPC_CHANNEL, stream);
    }

    Subscription subscription(int stream) {
        return aeron.addSubscription(CommonContext.IPC_CHANNEL, stream);
    }

    /** Spins until the message is taken. */
    static void offer(ExclusivePublication publication, DirectBuffer message, int offset, int length) {
        long result;
        while ((result = publication.offer(message, offset, length)) < 0) {
            if (result == Publication.CLOSED || result == Publication.MAX_POSITION_EXCEEDED) {
                throw new IllegalStateException(Publication.errorString(result));
            }
            Thread.onSpinWait();
        }
    }

    /** Spins on a subscription for as long as the process lives. */
    static void pollForever(Subscription subscription, FragmentHandler handler) {
        daemon(() -> {
                    while (true) {
                        if (subscription.poll(handler, 256) == 0) {
                            Thread.onSpinWait();
                        }
                    }
                })
                .start();
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "aeron");
        thread.setDaemon(true);
        return thread;
    }
}
