package io.polywire.examples.declared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.ErrorCode;
import io.polywire.GoalStatus;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci;
import io.polywire.ros2.interfaces.example_interfaces.srv.AddTwoInts;
import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CalculatorTest {
    private static InterfaceFactory.Builder panel(ScratchDirectory folder) {
        return InterfaceFactory.builder("panel")
                .setting("chain", "uds")
                .setting("run_dir", folder.path())
                .setting("call_timeout", Wait.PATIENCE);
    }

    private static long add(InterfaceFactory factory) {
        return factory.createClient(AddTwoInts.service("/calculator/add_two_ints"))
                .call(new AddTwoInts.Request(5, 7))
                .sum();
    }

    @Test
    void itServesWhatTheFileDeclaresToThoseWithTheToken() {
        try (ScratchDirectory folder = ScratchDirectory.create();
                ChildJvm calculator = ChildJvm.start(
                        List.of("-Dpolywire.chain=uds", "-Dpolywire.run_dir=" + folder.path()),
                        Map.of("CALCULATOR_TOKEN", "sesame"),
                        Calculator.class,
                        "config/service_interfaces.json");
                InterfaceFactory friend =
                        panel(folder).clientInterceptor(Token.send("sesame")).build();
                InterfaceFactory guesser =
                        panel(folder).clientInterceptor(Token.send("sesam")).build();
                InterfaceFactory stranger = panel(folder).build()) {
            assertThat(calculator.awaitLine("pending ")).isEqualTo("[/calculator/get_status]");
            assertThat(add(friend)).isEqualTo(12);
            for (InterfaceFactory refused : List.of(guesser, stranger)) {
                assertThatThrownBy(() -> add(refused))
                        .isInstanceOfSatisfying(
                                InterfaceException.class,
                                e -> assertThat(e.code()).isEqualTo(ErrorCode.UNAUTHENTICATED));
            }

            var fibonacci = friend.createActionClient(Fibonacci.action("/calculator/fibonacci"));
            assertThat(fibonacci.execute(new Fibonacci.Goal(4), step -> {}).sequence())
                    .containsExactly(0, 1, 1, 2, 3);
            assertThat(fibonacci.sendGoal(new Fibonacci.Goal(47), step -> {}).status())
                    .isEqualTo(GoalStatus.REJECTED);

            var chatter = friend.createPublisher(StringMsg.topic("/chatter"));
            assertThat(chatter.awaitSubscribers(1, Wait.PATIENCE)).isTrue();
            chatter.publish(new StringMsg("hello"));
            assertThat(calculator.awaitLine("heard ")).isEqualTo("hello");
        }
    }
}
