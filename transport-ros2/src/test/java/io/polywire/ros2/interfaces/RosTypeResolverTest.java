package io.polywire.ros2.interfaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Callback;
import io.polywire.InterfaceFactory;
import io.polywire.RemoteService;
import io.polywire.RemoteSubscriber;
import io.polywire.ros2.interfaces.example_interfaces.srv.AddTwoInts;
import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import io.polywire.ros2.interfaces.std_srvs.srv.Trigger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RosTypeResolverTest {
    private static final String SERVICES = """
            {
              "services": [
                {"name": "add_two_ints", "type": "example_interfaces/srv/AddTwoInts", "description": "Adds two integers"},
                {"name": "get_status", "type": "std_srvs/srv/Trigger", "description": "Returns current status"}
              ]
            }
            """;

    private final InterfaceFactory factory =
            InterfaceFactory.builder("calculator").setting("chain", "inprocess").build();

    @TempDir
    Path folder;

    record Add(long a, long b) {}

    record NarrowAdd(int a, int b) {}

    static class Calculator {
        @RemoteService
        AddTwoInts.Response addTwoInts(Add in) {
            return new AddTwoInts.Response(in.a() + in.b());
        }

        @RemoteService
        Trigger.Response getStatus() {
            return new Trigger.Response(true, "operational");
        }

        @RemoteSubscriber
        void chatter(StringMsg message) {}
    }

    @AfterEach
    void close() {
        factory.close();
    }

    private void load(String text) throws IOException {
        factory.loadInterfaces(Files.writeString(folder.resolve("service_interfaces.json"), text));
    }

    @Test
    void typeNamesResolveToRecordsAndRecordsToTypeNames() throws IOException {
        load(SERVICES);
        factory.registerAnnotated(new Calculator());

        assertThat(factory.createClient(AddTwoInts.service("add_two_ints"))
                        .call(new AddTwoInts.Request(5, 7))
                        .sum())
                .isEqualTo(12);
        assertThat(factory.createClient(Trigger.service("get_status"))
                        .call(new Trigger.Request())
                        .message())
                .isEqualTo("operational");
        assertThat(factory.discover(Duration.ofSeconds(30)))
                .extracting(found -> found.typeName().orElseThrow())
                .containsExactly("example_interfaces/srv/AddTwoInts", "std_msgs/msg/String", "std_srvs/srv/Trigger");
    }

    @Test
    void aRecordWithOtherFieldsIsRefused() throws IOException {
        load(SERVICES);
        Callback narrow = Callback.handle(NarrowAdd.class, AddTwoInts.Response.class, in -> new AddTwoInts.Response());
        assertThatThrownBy(() -> factory.bindPendingCallback("add_two_ints", narrow))
                .hasMessageContainingAll("AddTwoInts$Request", "NarrowAdd");
    }

    @Test
    void aMisspeltTypeNameIsNoticedAtItsMethod() throws IOException {
        load(SERVICES.replace("srv/Trigger", "srv/Triger"));
        assertThatThrownBy(() -> factory.registerAnnotated(new Calculator()))
                .hasMessageContainingAll("Calculator.getStatus()", "std_srvs/srv/Triger", "std_srvs/srv/Trigger");
    }

    @Test
    void aMessageTypeIsNotAServiceType() {
        assertThatThrownBy(() -> load(SERVICES.replace("std_srvs/srv/Trigger", "std_msgs/msg/String")))
                .hasMessageContaining("line 4: std_msgs/msg/String is the type of a topic, not of a service");
    }
}
