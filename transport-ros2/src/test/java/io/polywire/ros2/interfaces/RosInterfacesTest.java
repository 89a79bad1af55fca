package io.polywire.ros2.interfaces;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci;
import io.polywire.ros2.interfaces.example_interfaces.srv.AddTwoInts;
import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RosInterfacesTest {
    private final RosInterfaces stock = RosInterfaces.stock();

    @Test
    void stockRecordsAgreeWithRclpy() throws Exception {
        List<RclpySample> samples = RclpySample.beside(getClass());
        assertThat(samples).hasSize(107);
        for (RclpySample sample : samples) {
            sample.assertAgreesWith(sample.recordIn(stock));
        }
    }

    @Test
    void findsEachKindWithItsRecordsInPlace() {
        String text = "std_msgs/msg/String";
        String add = "example_interfaces/srv/AddTwoInts";
        String count = "example_interfaces/action/Fibonacci";

        assertThat(stock.find(text)).contains(new RosInterface.Message(text, StringMsg.class));
        assertThat(stock.find(add))
                .contains(new RosInterface.Service(add, AddTwoInts.Request.class, AddTwoInts.Response.class));
        assertThat(stock.find(count))
                .contains(new RosInterface.Action(
                        count, Fibonacci.Goal.class, Fibonacci.Feedback.class, Fibonacci.Result.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "std_msgs/String", "std_msgs/msg/StringMsg", "std_msgs/srv/Empty", "java/lang/String"})
    void findsNothingForAnotherName(String name) {
        assertThat(RosInterfaces.in(getClass().getClassLoader()).find(name)).isEmpty();
    }
}
