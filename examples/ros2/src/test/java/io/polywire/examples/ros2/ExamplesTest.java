package io.polywire.examples.ros2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.polywire.InterfaceFactory;
import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci;
import io.polywire.ros2.interfaces.example_interfaces.srv.AddTwoInts;
import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import io.polywire.testkit.ChildJvm;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ExamplesTest {
    private static final String DOMAIN = "28";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final InterfaceFactory factory = InterfaceFactory.builder("test")
            .setting("chain", "ros2")
            .setting("ros2.domain_id", DOMAIN)
            .setting("ros2.discovery_range", "localhost")
            .setting("call_timeout", "60s")
            .build();

    @AfterEach
    void closeFactory() {
        factory.close();
    }

    @Test
    void theShouterShouts() {
        try (ChildJvm node = start(Shouter.class)) {
            var heard = new ConcurrentLinkedQueue<StringMsg>();
            factory.createSubscriber(StringMsg.topic("/shouts"), heard::add);
            var chatter = factory.createPublisher(StringMsg.topic("/chatter"));

            // The shouter does not wait for its subscribers, so the first messages may be repeated to nobody.
            await().atMost(PATIENCE).until(() -> {
                chatter.publish(new StringMsg("hello"));
                return !heard.isEmpty();
            });
            assertThat(heard).containsOnly(new StringMsg("HELLO"));
        }
    }

    @Test
    void theAdderAdds() {
        try (ChildJvm node = start(Adder.class)) {
            var client = factory.createClient(AddTwoInts.service("/add_two_ints"));

            assertThat(client.call(new AddTwoInts.Request(10, 32)).sum()).isEqualTo(42);
        }
    }

    @Test
    void theFibonacciNodeReportsEachNumber() {
        try (ChildJvm node = start(FibonacciNode.class)) {
            List<Fibonacci.Feedback> feedback = new CopyOnWriteArrayList<>();
            var client = factory.createActionClient(Fibonacci.action("/fibonacci"));

            assertThat(client.execute(new Fibonacci.Goal(5), feedback::add).sequence())
                    .containsExactly(0, 1, 1, 2, 3, 5);
            assertThat(feedback).hasSize(4);
        }
    }

    private static ChildJvm start(Class<?> example) {
        return ChildJvm.start(List.of(), Map.of("ROS_DOMAIN_ID", DOMAIN), example);
    }
}
