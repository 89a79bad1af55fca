package io.polywire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefinitionTest {
    @ParameterizedTest
    @ValueSource(strings = {"", " ", "/", "a/", "a//b"})
    void aNameWithAnEmptySegmentIsRefused(String name) {
        assertThatThrownBy(() -> Topic.of(name, String.class))
                .isInstanceOf(InterfaceException.class)
                .hasMessageContaining("empty");
    }

    @Test
    void otherBadNamesSayWhatIsWrong() {
        assertThatThrownBy(() -> Topic.of("x".repeat(4097), String.class)).hasMessageContainingAll("4097", "4096");
        assertThatThrownBy(() -> Topic.of("half \ud83d", String.class)).hasMessageContaining("surrogate");
        assertThatThrownBy(() -> InterfaceFactory.builder("/absolute")).hasMessageContaining("module name");
        assertThatThrownBy(() -> ProtocolType.of("a b")).hasMessageContaining("not a transport id");
    }

    @Test
    void definitionsAreValues() {
        Topic<String> topic = Topic.of("/t", String.class);
        assertThat(topic)
                .isEqualTo(Topic.of("/t", String.class))
                .hasSameHashCodeAs(Topic.of("/t", String.class))
                .isNotEqualTo(topic.withQos(Qos.latched()))
                .isNotEqualTo(topic.withTypeName("a/msg/B"));
        assertThat(topic.withQos(Qos.latched()).withTypeName("a/msg/B"))
                .isEqualTo(topic.withTypeName("a/msg/B").withQos(Qos.latched()));
        assertThat(ProtocolType.of(" UDS ")).isEqualTo(ProtocolType.UDS);
    }

    @Test
    void optionsStateTheirLimits() {
        assertThatThrownBy(() -> Qos.reliable().withDepth(0)).hasMessageContaining("from 1 to");
        assertThatThrownBy(() -> Qos.bestEffort().withOverflow(Qos.Overflow.BLOCK))
                .hasMessageContaining("Qos.reliable()");
        assertThatThrownBy(() -> CallOptions.defaults().withMetadata("a b", "")).hasMessageContaining("'a b'");
        assertThatThrownBy(() -> CallOptions.defaults().withMetadata("k", "x".repeat(8192)))
                .hasMessageContainingAll("8193", "8192");
        assertThat(CallOptions.defaults().withMetadata("Trace-ID", "7").metadata())
                .isEqualTo(Map.of("trace-id", "7"));
    }
}
