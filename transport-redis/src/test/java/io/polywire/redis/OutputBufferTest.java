package io.polywire.redis;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceEvent;
import io.polywire.Publisher;
import io.polywire.Topic;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.Deployment;
import io.polywire.testbrokers.RedisServers;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Redis disconnects a subscriber for which it has to hold too much. Here that is 10 MiB, a third of its default. */
class OutputBufferTest {
    private static final int PUBLISHERS = 6;
    private static final int MESSAGES = 12;

    @Test
    void floodsFromManyProcessesAtASubscriberThatDoesNotReadLoseNothing() {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (BrokerProcess redis = RedisServers.embedded("client-output-buffer-limit pubsub 10mb 0 0");
                FaultProxy link = FaultProxy.tcp(redis.port());
                Deployment deployment = new Deployment("redis")
                        .set("redis.uri", redis.uri())
                        .set("liveness_timeout", "60s")
                        .set("stall_timeout", "60s")) {
            Topic<byte[]> frames = Topic.of("/camera/frames", byte[].class);
            Recorder<List<Integer>> heard = new Recorder<>();
            deployment
                    .open("recorder", "redis.uri", redis.uriThrough(link.port()))
                    .createSubscriber(frames, frame -> heard.accept(List.of((int) frame[0], (int) frame[1])));
            List<Publisher<byte[]>> publishers = Stream.generate(
                            () -> deployment.open("camera").createPublisher(frames))
                    .limit(PUBLISHERS)
                    .toList();
            publishers.forEach(publisher ->
                    assertThat(publisher.awaitSubscribers(1, Wait.PATIENCE)).isTrue());

            link.stall();
            AtomicInteger offered = new AtomicInteger();
            List<Future<?>> floods = IntStream.range(0, PUBLISHERS)
                    .<Future<?>>mapToObj(camera -> threads.submit(() -> flood(publishers.get(camera), camera, offered)))
                    .toList();
            Wait.until("48 MiB to be offered", () -> offered.get() >= PUBLISHERS * 8);
            Wait.elapse(Duration.ofMillis(500));
            link.resume();

            floods.forEach(Wait::result);
            List<List<Integer>> all = heard.awaitCount(PUBLISHERS * MESSAGES);
            IntStream.range(0, PUBLISHERS)
                    .forEach(camera -> assertThat(all.stream()
                                    .filter(frame -> frame.get(0) == camera)
                                    .map(frame -> frame.get(1)))
                            .isEqualTo(IntStream.range(0, MESSAGES).boxed().toList()));
            assertThat(redis.log()).doesNotContain("output buffer");
            assertThat(deployment.events(InterfaceEvent.Kind.TRANSPORT_LOST)).isEmpty();
        } finally {
            threads.shutdownNow();
        }
    }

    private static void flood(Publisher<byte[]> publisher, int camera, AtomicInteger offered) {
        for (int i = 0; i < MESSAGES; i++) {
            byte[] frame = new byte[1 << 20];
            frame[0] = (byte) camera;
            frame[1] = (byte) i;
            publisher.publish(frame);
            offered.incrementAndGet();
        }
    }
}
