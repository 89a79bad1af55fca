package io.polywire.ros2.interfaces;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.polywire.ros2.cdr.CdrType;
import io.polywire.ros2.cdr.RosType;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** A message's values, and the bytes that rclpy made of them on each middleware. */
public record RclpySample(String typeName, String json, String cycloneHex, String fastDdsHex) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The samples in the resource folder of a test class. */
    public static List<RclpySample> beside(Class<?> test) throws IOException, URISyntaxException {
        return Files.readAllLines(Path.of(test.getResource("rclpy-humble.tsv").toURI())).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split("\t", -1))
                .map(cells -> new RclpySample(cells[0], cells[1], cells[2], cells[3]))
                .toList();
    }

    /** The record of this sample's type, which may be one part of a service or an action. */
    public Class<?> recordIn(RosInterfaces lookup) {
        RosInterface found =
                lookup.find(typeName.replaceFirst("_[A-Z]\\w+$", "")).orElseThrow();
        Stream<Class<?>> records;
        if (found instanceof RosInterface.Service service) {
            records = Stream.of(service.request(), service.response());
        } else if (found instanceof RosInterface.Action action) {
            records = Stream.of(action.goal(), action.feedback(), action.result());
        } else {
            records = Stream.of(((RosInterface.Message) found).message());
        }
        return records.filter(type -> type.getAnnotation(RosType.class).value().equals(typeName))
                .findFirst()
                .orElseThrow();
    }

    /** Checks the record against the sample as JSON and as CDR, in both directions. */
    public <T> void assertAgreesWith(Class<T> type) throws IOException {
        CdrType<T> cdr = CdrType.of(type);
        T message = JSON.readValue(json, type);
        assertThat(JSON.readTree(JSON.writeValueAsString(message))).as(typeName).isEqualTo(JSON.readTree(json));
        assertThat(HexFormat.of().formatHex(cdr.encode(message))).as(typeName).isEqualTo(cycloneHex);
        assertThat(cdr.decode(HexFormat.of().parseHex(cycloneHex))).isEqualTo(message);
        assertThat(cdr.decode(HexFormat.of().parseHex(fastDdsHex)))
                .isEqualTo(message)
                .hasSameHashCodeAs(message);
        assertThat(cdr.decode(cdr.encode(message, ByteOrder.BIG_ENDIAN))).isEqualTo(message);
    }
}
