package io.polywire.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.polywire.InterfaceException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
    private static final Map<String, String> EXPECTED =
            Map.of("chain", "uds,shm", "uds.socket_dir", "/run/gr\u00f6\u00dfe");
    private static final String JSON = """
            // The robot's settings.
            {
              "chain": ["uds", "shm"],
              "uds": {"socket_dir": "/run/gr\u00f6\u00dfe"},
              "spin": null,
            }
            """;
    private static final String PROPERTIES = """
            # The robot's settings.
            Chain = uds,\\
                    shm
            polywire.uds.socket_dir: "/run/gr\u00f6\u00dfe"
            """;

    @TempDir
    Path folder;

    private Map<String, String> read(String name, byte[] bytes) throws IOException {
        return ConfigFile.read(Files.write(folder.resolve(name), bytes)).stream()
                .collect(Collectors.toMap(Assignment::key, Assignment::value));
    }

    private Map<String, String> read(String name, String text) throws IOException {
        return read(name, text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void tellsTheFormatWithoutScanningBlankLinesOverAndOver() throws IOException {
        assertThat(read("plain.conf", "\n".repeat(300_000) + PROPERTIES)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsBothFormatsHoweverTheyWereSaved(String charset) throws IOException {
        for (String mark : List.of("", "\ufeff")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                for (Map.Entry<String, String> file : Map.of(
                                "a.json", JSON, "a.properties", PROPERTIES, "json.conf", JSON, "plain.conf", PROPERTIES)
                        .entrySet()) {
                    String text = mark + file.getValue().replace("\n", lineEnd);
                    assertThat(read(file.getKey(), text.getBytes(Charset.forName(charset))))
                            .isEqualTo(EXPECTED);
                }
            }
        }
    }

    @Test
    void noBreakSpacesAreBlanksExceptInsideAValue() throws IOException {
        String pasted = "~run_dir~ =~/run/a~b~\n~\nchain = uds,~shm\n";

        assertThat(read("a.properties", pasted.replace('~', '\u00a0')))
                .isEqualTo(Map.of("run_dir", "/run/a\u00a0b", "chain", "uds, shm"));
    }

    @Test
    void aLegacyCodePageIsRefusedWithItsLine() {
        assertThatThrownBy(() -> read("a.json", JSON.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContainingAll("a.json, line 4", "UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.json       | {~"a": 1~"b": 2}    | line 3 | comma
            a.json       | {"a": 1,~"a": 2}    | line 2 | 'a'
            a.json       | {"a": {"b": 1},~"a.b": 2} | line 2 | set already
            a.json       | [1]                 | line 1 | JSON object
            a.json       | {"a": [[1]]}        | line 1 | plain values
            a.json       | {"a": 1}~{}         | line 2 | more after
            a.json       | {"a": [1,           | line 1 | end-of-input
            a.properties | a=1~~A=2            | line 3 | set already
            """)
    void aFaultNamesItsLineAndCause(String name, String text, String line, String cause) {
        assertThatThrownBy(() -> read(name, text.replace('~', '\n')))
                .isInstanceOf(InterfaceException.class)
                .hasMessageContainingAll(name + ", " + line, cause);
    }

    @Test
    void aMissingFileIsNamed() {
        assertThatThrownBy(() -> ConfigFile.read(folder.resolve("absent.json")))
                .hasMessageContainingAll("absent.json", "no such file");
    }
}
