package io.polywire.ros2.cdr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.polywire.ros2.interfaces.geometry_msgs.msg.Point;
import io.polywire.ros2.interfaces.geometry_msgs.msg.Pose;
import io.polywire.ros2.interfaces.geometry_msgs.msg.Quaternion;
import io.polywire.ros2.interfaces.sensor_msgs.msg.CompressedImage;
import io.polywire.ros2.interfaces.std_msgs.msg.Empty;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RosJsonTest {
    @RosType("demo/msg/Motor")
    private record Motor(
            @RosField("id") @Unsigned(8) int motorId,
            @Unsigned(64) long tickCount,
            @Bounded(1) List<String> tags) {}

    record Route(List<Point> points, Map<String, Empty> stops, Pose start) {}

    private final ObjectMapper json = new ObjectMapper();

    @Test
    void anAbsentFieldTakesItsDefault() throws Exception {
        assertThat(json.readValue("{\"position\": {\"x\": 2, \"y\": null}}", Pose.class))
                .isEqualTo(new Pose(new Point(2, 0, 0), new Quaternion(0, 0, 0, 1)));
        assertThat(json.readValue("{}", Motor.class)).isEqualTo(new Motor(0, 0, List.of()));
    }

    @Test
    void usesRosNamesAndUnsignedNumbers() throws Exception {
        assertThat(json.writeValueAsString(new Motor(200, -1, List.of())))
                .isEqualTo("{\"id\":200,\"tick_count\":18446744073709551615,\"tags\":[]}");
        assertThatThrownBy(() -> json.writeValueAsString(new Motor(256, 0, List.of())))
                .hasMessageStartingWith("demo/msg/Motor.id: 256 is outside");
    }

    @Test
    void worksInsideAPlainRecordAndThroughATree() throws Exception {
        var route = new Route(
                List.of(new Point(Double.NaN, Double.NEGATIVE_INFINITY, 1)), Map.of("a", new Empty()), new Pose());

        assertThat(json.readValue(json.writeValueAsString(route), Route.class)).isEqualTo(route);
        assertThat(json.treeToValue(json.valueToTree(route), Route.class)).isEqualTo(route);
    }

    @Test
    void readsBytesAsNumbersOrAsBase64() throws Exception {
        CompressedImage image = json.readValue("{\"data\": [1, 255]}", CompressedImage.class);

        assertThat(image.data()).containsExactly(1, -1);
        assertThat(json.readValue("{\"data\": \"Af8=\"}", CompressedImage.class))
                .isEqualTo(image);
        assertThat(json.convertValue(json.valueToTree(image), CompressedImage.class))
                .isEqualTo(image);
    }

    @Test
    void theMapperDecidesAboutUnknownFields() throws Exception {
        String text = "{\"extra\": {\"x\": [1]}, \"y\": 2}";

        assertThatThrownBy(() -> json.readValue(text, Point.class))
                .hasMessageContaining("has no field extra; its fields are [x, y, z]");
        ObjectMapper lenient = new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
        assertThat(lenient.readValue(text, Point.class)).isEqualTo(new Point(0, 2, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            []                                    | Motor: must be an object
            {"id": 256}                           | Motor.id: 256 is outside the range 0 to 255
            {"id": 1.5}                           | Motor.id: must be a whole number
            {"tick_count": -1}                    | Motor.tick_count: must be in the range
            {"tick_count": 18446744073709551616}  | Motor.tick_count: must be in the range
            {"tags": ["a", "b"]}                  | Motor.tags: has 2 elements
            {"tags": [null]}                      | Motor.tags[0]: must be a string
            """)
    void namesTheFieldThatIsWrong(String text, String message) {
        assertThatThrownBy(() -> json.readValue(text, Motor.class))
                .isInstanceOf(JsonMappingException.class)
                .hasMessageContaining(message);
    }
}
