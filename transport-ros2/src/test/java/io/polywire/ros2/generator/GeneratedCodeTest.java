package io.polywire.ros2.generator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.polywire.ros2.cdr.CdrType;
import io.polywire.ros2.interfaces.RclpySample;
import io.polywire.ros2.interfaces.RosInterface;
import io.polywire.ros2.interfaces.RosInterfaces;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the generator's output and runs it. */
class GeneratedCodeTest {
    private final ObjectMapper json = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void recordsAndTheirDefaultsAgreeWithRclpy() throws Exception {
        Path input = Path.of(getClass().getResource("sample_robot").toURI());
        try (URLClassLoader loader = compile(InterfaceGenerator.create().withJavaPackage("com.acme"), input)) {
            RosInterfaces lookup = RosInterfaces.in(loader).withJavaPackage("com.acme");
            var seen = new HashSet<Class<?>>();
            for (RclpySample sample : RclpySample.beside(getClass())) {
                Class<?> type = sample.recordIn(lookup);
                sample.assertAgreesWith(type);
                // Each type's first sample is rclpy's default message.
                if (seen.add(type)) {
                    assertThat(type.getConstructor().newInstance()).isEqualTo(json.readValue(sample.json(), type));
                }
            }
            assertThat(seen).hasSize(8);
        }
    }

    @Test
    void namesThatJavaHasTakenKeepTheirRosSpelling() throws Exception {
        write("msg/String.msg", "int8 class\nbool wait\nbool to_string\nint8 a_1\nint8 a1\nint8 a_b_c\nint8 topic");
        write("msg/List.msg", "String[1] java\nstd_msgs/String io\nResult other\ntime new\nHeader header");
        write("msg/Result.msg", "example_interfaces/msg/Bool a\nstd_msgs/Bool b");
        write("srv/Request.srv", "---\nList list");
        write("action/Result.action", "Result goal\n---\nResult result\n---");

        try (URLClassLoader loader = compile(InterfaceGenerator.create(), folder.resolve("native"))) {
            RosInterfaces lookup = RosInterfaces.in(loader);
            var list = (RosInterface.Message) lookup.find("native/msg/List").orElseThrow();

            assertThat(list.message().getName()).isEqualTo("native_.msg.ListMsg");
            assertThat(json.writeValueAsString(CdrType.of(list.message()).defaultValue()))
                    .isEqualTo("""
                            {"java":[{"class":0,"wait":false,"to_string":false,"a_1":0,"a1":0,"a_b_c":0,"topic":0}],\
                            "io":{"data":""},"other":{"a":{"data":false},"b":{"data":false}},\
                            "new":{"sec":0,"nanosec":0},"header":{"stamp":{"sec":0,"nanosec":0},"frame_id":""}}""");
            assertThat(lookup.find("native/srv/Request")).containsInstanceOf(RosInterface.Service.class);
            assertThat(lookup.find("native/action/Result")).containsInstanceOf(RosInterface.Action.class);
        }
    }

    @Test
    void constantsKeepTheirValuesAndTextStaysText() throws Exception {
        write("msg/Values.msg", """
                string PLAIN = it's here # it's a comment
                string HASH="a#b=c"
                string CODE='"; } */ \\u0022 é'
                string EMPTY=
                int8 LOW=-0x80
                int32 TEN=010
                uint8 MASK=0b1000_0000
                uint64 ALL=18446744073709551615
                float32 FAR=-inf
                bool YES=True
                """);
        write(
                "msg/Widest.msg",
                IntStream.range(0, 253).mapToObj(i -> "int32 f" + i + "\n").collect(Collectors.joining()));

        try (URLClassLoader loader = compile(InterfaceGenerator.create(), folder.resolve("native"))) {
            Class<?> type = loader.loadClass("native_.msg.Values");
            var values = new ArrayList<Object>();
            for (String name : List.of("PLAIN", "HASH", "CODE", "EMPTY", "LOW", "TEN", "MASK", "ALL", "FAR", "YES")) {
                values.add(type.getField(name).get(null));
            }

            assertThat(values)
                    .containsExactly(
                            "it's here",
                            "a#b=c",
                            "\"; } */ \\u0022 é",
                            "",
                            (byte) -128,
                            10,
                            128,
                            -1L,
                            Float.NEGATIVE_INFINITY,
                            true);
            Class<?> widest = loader.loadClass("native_.msg.Widest");
            byte[] zeros = new byte[4 + 253 * 4];
            assertThat(CdrType.of(widest).decode(zeros))
                    .isEqualTo(widest.getConstructor().newInstance());
        }
    }

    private void write(String name, String text) throws Exception {
        Path file = folder.resolve("native").resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private URLClassLoader compile(InterfaceGenerator generator, Path input) throws Exception {
        Path output = folder.resolve("out");
        var args = new ArrayList<>(List.of("-proc:none", "-Xlint:all,-path", "-Werror"));
        generator.generate(List.of(input), output).forEach(source -> args.add(source.toString()));
        var log = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler().run(null, log, log, args.toArray(String[]::new));

        assertThat(status).as(log.toString(StandardCharsets.UTF_8)).isZero();
        return new URLClassLoader(new URL[] {output.toUri().toURL()}, getClass().getClassLoader());
    }
}
