package io.polywire.declare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.Callback;
import io.polywire.DiscoveredInterface;
import io.polywire.InterfaceFactory;
import io.polywire.ProtocolType;
import io.polywire.Qos;
import io.polywire.RemoteService;
import io.polywire.RemoteSubscriber;
import io.polywire.declare.TwoModules.Add;
import io.polywire.declare.TwoModules.Sum;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetadataTest {
    private static final String FILE = """
            {
              // What the calculator offers.
              "services": [
                {"name": "add_two_ints", "type": "maths/Add", "description": "Addiert zwei Größen"},
                {"name": "get_status", "protocols": ["InProcess",],},
              ],
              "Topics": [{"name": "/heat", "qos": {"reliability": "BEST_EFFORT", "depth": 7}}],
              "actions": [{"name": "count", "type": null}]
            }
            """;

    @RegisterExtension
    final TwoModules modules = new TwoModules();

    private final InterfaceFactory factory = modules.calculator;

    @TempDir
    Path folder;

    static class Calculator {
        @RemoteService
        Sum addTwoInts(Add in) {
            return new Sum(in.a() + in.b());
        }

        @RemoteSubscriber(depth = 99)
        void heat(double degrees) {}
    }

    private void load(String text, Charset charset) throws IOException {
        factory.loadInterfaces(Files.writeString(folder.resolve("interfaces.json"), text, charset));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void entriesBindToMethodsAndTheRestStayPending(String charset) throws IOException {
        load((char) 0xFEFF + FILE.replace("\n", "\r\n"), Charset.forName(charset));
        assertThat(factory.getPendingCount()).isEqualTo(4);
        factory.registerAnnotated(new Calculator());

        assertThat(factory.listPending()).containsExactly("/calculator/get_status", "/calculator/count");
        List<DiscoveredInterface> found = modules.panel.discover(TwoModules.PATIENCE);
        assertThat(found).extracting(DiscoveredInterface::name).containsExactly("/calculator/add_two_ints", "/heat");
        assertThat(found.get(0).typeName()).contains("maths/Add");
        assertThat(found.get(1).qos()).isEqualTo(Qos.bestEffort().withDepth(7));
        assertThat(modules.add("/calculator/add_two_ints", 5, 7)).isEqualTo(12);

        assertThat(factory.bindPendingCallback("get_status", Callback.handle(Add.class, Sum.class, in -> new Sum(1))))
                .hasValueSatisfying(server -> assertThat(server.protocols()).containsExactly(ProtocolType.IN_PROCESS));
    }

    @Test
    void anEntrysProtocolsReplaceTheChain() throws IOException {
        load("{\"services\": [{\"name\": \"add_two_ints\", \"protocols\": \"redis\"}]}", StandardCharsets.UTF_8);
        assertThatThrownBy(() -> factory.registerAnnotated(new Calculator()))
                .hasMessageContaining("redis: not installed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "Topics"      | "topcs"         | 7 | unknown key 'topcs'; the nearest valid one is 'topics'
            "InProcess"   | "inproces"      | 5 | unknown transport 'inproces'
            "BEST_EFFORT" | "best"          | 7 | unknown reliability 'best'
            "depth": 7    | "depth": 0      | 7 | bad depth '0'
            "get_status"  | "get//status"   | 5 | The name 'get//status' has an empty segment
            "get_status"  | "add_two_ints"  | 5 | The server /calculator/add_two_ints is declared already
            "name": "count" | "Type": "a"   | 8 | 'type' is given twice
            "name": "count" | "name": null  | 8 | the entry that starts on line 8 has no 'name'
            "name": "count" | "name": 5     | 8 | 'name' must be text
            "type": null  | "qos": 5        | 8 | only a topic has 'qos'
            "type": null  | "type" null     | 8 | Unexpected character
            "type": null  | "description": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[ | 8 | Document nesting depth
            """)
    void aFaultNamesTheFileTheLineAndTheCause(String good, String bad, int line, String cause) {
        assertThatThrownBy(() -> load(FILE.replace(good, bad), StandardCharsets.UTF_8))
                .hasMessageContaining("interfaces.json, line " + line + ": " + cause);
        assertThat(factory.listPending()).isEmpty();
    }

    @Test
    void aHugeFileIsRefused() {
        assertThatThrownBy(() -> load(FILE + " ".repeat(1 << 20), StandardCharsets.UTF_8))
                .hasMessageContaining("larger than the limit");
    }

    @Test
    void aFileThatComesAfterItsMethodsIsRefused() {
        factory.registerAnnotated(new Calculator());
        assertThatThrownBy(() -> load(FILE, StandardCharsets.UTF_8))
                .hasMessageContaining("line 4: Calculator.addTwoInts(Add) has started without this entry");
    }

    @Test
    void aMethodThatFitsTwoEntriesMustNameOne() throws IOException {
        load(
                "{\"topics\": [{\"name\": \"/oven/heat\"}, {\"name\": \"/fan/heat\", \"qos\": 10}]}",
                StandardCharsets.UTF_8);
        assertThatThrownBy(() -> factory.registerAnnotated(new Calculator()))
                .hasMessageContainingAll("Calculator.heat(double)", "/oven/heat", "/fan/heat");
    }
}
