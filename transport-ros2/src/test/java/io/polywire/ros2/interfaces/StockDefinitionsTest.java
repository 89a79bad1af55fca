package io.polywire.ros2.interfaces;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.InterfaceFactory;
import io.polywire.Service;
import io.polywire.ros2.interfaces.example_interfaces.action.Fibonacci;
import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import io.polywire.ros2.interfaces.std_srvs.srv.SetBool;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StockDefinitionsTest {
    @Test
    void aDefinitionHasItsRosTypeName() {
        assertThat(StringMsg.topic("/a").typeName()).contains("std_msgs/msg/String");
        assertThat(SetBool.service("/a").typeName()).contains("std_srvs/srv/SetBool");
        assertThat(Fibonacci.action("/a").typeName()).contains("example_interfaces/action/Fibonacci");
    }

    @Test
    void onAnotherTransportTheRecordsAreJson() {
        try (var factory =
                InterfaceFactory.builder("lamp").setting("chain", "inprocess").build()) {
            factory.createServer(SetBool.service("/power"), in -> new SetBool.Response(in.data(), "done"));

            Object reply = factory.createClient(Service.of("/power", Object.class, Object.class))
                    .call(Map.of("data", true), Duration.ofSeconds(30));

            assertThat(reply).isEqualTo(Map.of("success", true, "message", "done"));
        }
    }
}
