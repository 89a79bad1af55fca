package io.polywire.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import io.polywire.Codec;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import io.polywire.spi.Payload;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadCodecTest {
    record Point(int x, int y) {}

    record Route(List<Point> points, Optional<String> note, OffsetDateTime start, Duration length) {}

    /** Counts as a bean. */
    static class Shape {
        public String name = "shape";
    }

    static final class Circle extends Shape {
        public int radius = 2;
    }

    private final Codecs codecs = new Codecs();

    private <T> PayloadCodec<T> codec(Class<T> type) {
        PayloadType<T> payload = PayloadType.of(type);
        return new PayloadCodec<>("request of /test", payload, codecs.defaultFor(payload), 1 << 20);
    }

    private static Payload json(String text) {
        return new Payload(Codec.JSON, text.getBytes(StandardCharsets.UTF_8));
    }

    private static String text(Payload payload) {
        return new String(payload.bytes(), StandardCharsets.UTF_8);
    }

    @Test
    void recordsGoAsPlainJsonWithReadableTimes() {
        Route route = new Route(
                List.of(new Point(1, 2)),
                Optional.empty(),
                OffsetDateTime.parse("2024-02-29T12:00:00+05:30"),
                Duration.ofMillis(1500));
        Payload payload = codec(Route.class).encode(route);
        assertThat(text(payload)).isEqualTo("""
                {"points":[{"x":1,"y":2}],"note":null,"start":"2024-02-29T12:00:00+05:30","length":"PT1.5S"}""");
        assertThat(codec(Route.class).decode(payload)).isEqualTo(route);
    }

    @Test
    void aSubclassKeepsItsFieldsButAPeerCannotChooseAClass() {
        assertThat(text(codec(Shape.class).encode(new Circle())))
                .contains("radius")
                .doesNotContain("Circle");
        assertThat(codec(Object.class).decode(json("{\"@class\":\"java.io.File\"}")))
                .isInstanceOf(Map.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "[]", "{\"x\":1} more", "{\"x\":1.5}", "{\"x\":3000000000}", "{\"x\":"})
    void whatDoesNotFitIsAnInvalidArgumentThatNamesTheInterface(String text) {
        InterfaceException error = catchThrowableOfType(
                InterfaceException.class, () -> codec(Point.class).decode(json(text)));
        assertThat(error.code()).isEqualTo(ErrorCode.INVALID_ARGUMENT);
        assertThat(error).hasMessageContainingAll("request of /test", "Point");
    }

    @Test
    void theErrorNamesTheField() {
        assertThatThrownBy(() -> codec(Route.class).decode(json("{\"points\":[{\"y\":\"high\"}]}")))
                .hasMessageContaining("'points.0.y'");
    }

    @Test
    void endlessNestingIsRefusedBothWays() {
        assertThatThrownBy(() -> codec(JsonNode.class).decode(json("[".repeat(500_000))))
                .isInstanceOf(InterfaceException.class);
        List<Object> outer = new ArrayList<>();
        outer.add(List.of(outer));
        assertThatThrownBy(() -> codec(Object.class).encode(outer)).hasMessageContaining("cannot be encoded");
    }

    @Test
    void onlyVoidMayBeNull() {
        assertThat(codec(Void.class).decode(codec(Void.class).encode(null))).isNull();
        assertThatThrownBy(() -> codec(Point.class).encode(null)).hasMessageContaining("is null");
    }

    @Test
    void aPayloadThatNamesNoEncodingIsTakenToBeInTheReceivers() {
        assertThat(codec(Integer.class).decode(new Payload("", new byte[] {'7'})))
                .isEqualTo(7);
    }
}
