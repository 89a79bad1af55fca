package io.polywire.ros2.generator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InterfaceGeneratorTest {
    private static final String SERVICE = "# Größe\nstring<=9 unit \"µm\"\nint8[2] a [1, 2]\n---\nuint8 OK=1\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void encodingsLineEndsAndBlanksMakeNoDifference(String encoding) throws Exception {
        write("bot/srv/Size.srv", SERVICE, UTF_8);
        String expected = Files.readString(generate().get(0));
        assertThat(expected).contains("\"\\u00b5m\"");

        for (String text : List.of(
                SERVICE,
                "\uFEFF" + SERVICE.replace("\n", "\r\n"),
                SERVICE.replace("\n", "\r").strip(),
                SERVICE.replace(" ", "\t").replace("\n", " \n\n  "),
                SERVICE.replace("8 OK=", "8\u00A0OK = ").replace("\n", " # it's \"so\"\n"))) {
            write("bot/srv/Size.srv", text, Charset.forName(encoding));
            assertThat(Files.readString(generate().get(0))).isEqualTo(expected);
        }
    }

    @Test
    void aLegacyCodePageMattersOnlyOutsideComments() throws Exception {
        write("bot/srv/Size.srv", SERVICE, ISO_8859_1);

        assertThatThrownBy(this::generate)
                .hasMessage(folder.resolve("in/bot/srv/Size.srv")
                        + ":2: this line is not valid UTF-8; save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int32                  | expected 'type name'
            float x                | unknown type 'float'
            Float64 x              | the built-in type is spelt float64
            nav_msgs/Path x        | add the folder that holds Path.msg
            int32 Speed            | 'Speed' is not a ROS 2 field name
            int32 x;               | 'x;' is not a ROS 2 field name
            int32 x[3]             | belong after the type
            int32[2][2] x          | is not a type
            int32[0] x             | a size must be from 1
            int32<=3 x             | a bounded array is written int32[<=3]
            int32 first            | already declared on line 2
            int32 x = 1            | a field's default is written without '='
            int32[] X=[1]          | a constant must be a single
            uint8 X=256            | outside the range of uint8, 0 to 255
            int8 x 0b12            | is not a whole number
            float32 x 1e39         | outside the range of float32
            float64 x 1,5          | is not a number
            bool x yes             | is not a bool
            int8[2] x [1]          | must have exactly 2
            int8[<=1] x [1, 2]     | must have at most 1
            int8[] x 1             | is written [a, b]
            string<=1 x "ab"       | longer than the string's bound of 1
            string x "open         | do not pair up
            Header h 1             | takes no default
            Bad[] children         | contains itself
            ---                    | a .msg file has none
            """)
    void namesTheFileAndLineOfAFault(String line, String message) throws Exception {
        write("bot/msg/Bad.msg", "# A comment.\nbool first\n" + line, UTF_8);

        assertThatThrownBy(this::generate)
                .isInstanceOf(InvalidInterfaceException.class)
                .hasMessageStartingWith(folder.resolve("in/bot/msg/Bad.msg") + ":3: ")
                .hasMessageContaining(message);
    }

    @Test
    void reportsEveryFaultAtOnceAndWritesNothing() throws Exception {
        write("bot/action/Short.action", "bool a\n---\n", UTF_8);
        write("bot/msg/Fine.msg", "bool a", UTF_8);
        write("bot/msg/Two.msg", "Missing a\nbool \033[2J", UTF_8);
        String wide = IntStream.range(0, 130).mapToObj(i -> "float64 f" + i).collect(Collectors.joining("\n"));
        write("bot/msg/Wide.msg", wide, UTF_8);
        write("bot/msg/lower_case.msg", "bool a", UTF_8);
        write("loose/Lost.msg", "bool a", UTF_8);
        write("old/bot/msg/Fine.msg", "bool a", UTF_8);

        assertThatThrownBy(this::generate)
                .hasMessageNotContaining("\033")
                .isInstanceOfSatisfying(
                        InvalidInterfaceException.class,
                        e -> assertThat(e.problems())
                                .extracting(problem -> problem.file().getFileName() + ":" + problem.line())
                                .containsExactly(
                                        "Short.action:2",
                                        "Two.msg:1",
                                        "Two.msg:2",
                                        "Wide.msg:127",
                                        "lower_case.msg:0",
                                        "Lost.msg:0",
                                        "Fine.msg:0"));
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void readsAWorkspaceAndLeavesCurrentFilesUntouched() throws Exception {
        write("src/checkout/package.xml", "<package><!-- <name>old</name> --><name>bot</name></package>", UTF_8);
        write("src/checkout/msg/Header.msg", "bool own", UTF_8);
        write("src/checkout/msg/deep/State.MSG", "Header header", UTF_8);
        write("src/checkout/msg/._State.msg", "\0", UTF_8);
        write("install/COLCON_IGNORE", "", UTF_8);
        write("install/bot/msg/State.msg", "stale", UTF_8);
        Path state = folder.resolve("out/bot/msg/State.java");

        assertThat(generate()).containsExactly(state.resolveSibling("Header.java"), state);
        assertThat(state).content().doesNotContain("std_msgs");

        Files.setLastModifiedTime(state, FileTime.fromMillis(0));
        generate();
        assertThat(Files.getLastModifiedTime(state).toMillis()).isZero();
    }

    @Test
    void aDamagedFileGivesAProblemAndNeverACrash() throws Exception {
        var random = new Random(3);
        String alphabet = "[]<=\"'\\#-,/_ .\n0xe9\0";
        int refused = 0;
        for (int round = 0; round < 500; round++) {
            var text = new StringBuilder(SERVICE);
            text.setCharAt(random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            text.insert(random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            write("bot/srv/Size.srv", text.toString(), UTF_8);
            try {
                generate();
            } catch (InvalidInterfaceException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 499);
    }

    @Test
    void theCommandTellsSuccessBadInputAndBadUsageApart() throws Exception {
        write("Loose.msg", "bool a", UTF_8);
        String in = folder.resolve("in/Loose.msg").toString();
        String out = folder.resolve("out").toString();

        assertThat(run("--out", out, "--ros-package", "bot", "--java-package", "com.acme", in, in))
                .startsWith("0 Generated 1 ");
        assertThat(folder.resolve("out/com/acme/bot/msg/Loose.java")).exists();
        assertThat(run("--out", out, in)).startsWith("1 ").contains("--ros-package");
        assertThat(run("--out", out, in + "x")).startsWith("1 ").contains("no such file");
        assertThat(run("--out", in, "--ros-package", "bot", in)).startsWith("1 Cannot read or write");
        assertThat(run("--out", out, "--java-package", "../up", in)).startsWith("2 '../up' is not a Java package");
        assertThat(run(in, "--out")).startsWith("2 --out needs a value");
    }

    private static String run(String... args) {
        var bytes = new ByteArrayOutputStream();
        var stream = new PrintStream(bytes, true, UTF_8);
        return GeneratorCommand.run(List.of(args), stream, stream) + " " + bytes.toString(UTF_8);
    }

    private void write(String name, String text, Charset charset) throws Exception {
        Path file = folder.resolve("in").resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text, charset);
    }

    private List<Path> generate() throws Exception {
        return InterfaceGenerator.create().generate(List.of(folder.resolve("in")), folder.resolve("out"));
    }
}
