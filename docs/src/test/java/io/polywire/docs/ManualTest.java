package io.polywire.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.spi.CoreSettings;
import io.polywire.spi.Setting;
import io.polywire.spi.TransportProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

final class ManualTest {
    /** A block of Java, or a comment that declares what the blocks after it take for granted. */
    private static final Pattern CODE = Pattern.compile("(?ms)^ *```java$(.*?)^ *```$|<!-- given:(.*?)-->");

    /** A link's file, which is empty for its own page, and its heading. */
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

    private static final Pattern TRANSPORT_KEY =
            Pattern.compile("`((?:uds|shm|grpc|redis|mqtt|zenoh|ros2)\\.[a-z_]+)[`=]");

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("."))) {
            return Stream.concat(
                            Stream.of(Path.of("../README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theCodeCompiles(Path page) throws IOException {
        List<String> blocks = CODE.matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1) != null ? block.group(1) : block.group(2))
                .toList();
        if (!blocks.isEmpty()) {
            try (SnippetCompiler compiler = new SnippetCompiler()) {
                assertThat(blocks.stream().flatMap(block -> compiler.compile(block).stream()))
                        .as("%s", page)
                        .isEmpty();
            }
        }
    }

    @Test
    void codeThatDoesNotCompileIsNoticed() {
        try (SnippetCompiler compiler = new SnippetCompiler()) {
            assertThat(
                            compiler.compile(
                                    "var factory = InterfaceFactory.create(\"m\");\nfactory.shout();\nclass A extends Missing {}"))
                    .hasSize(2);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theLinksLeadToFilesAndHeadings(Path page) throws IOException {
        for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).as("a link in %s", page).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
            }
        }
    }

    private static String prose(Path page) throws IOException {
        return CODE.matcher(Files.readString(page)).replaceAll("");
    }

    private static Stream<String> anchors(Path page) throws IOException {
        return prose(page)
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theKeysThatItNamesExist(Path page) throws IOException {
        List<String> declared = providers().stream()
                .flatMap(provider -> provider.settings().stream())
                .map(Setting::key)
                .toList();
        assertThat(TRANSPORT_KEY
                        .matcher(prose(page))
                        .results()
                        .map(key -> key.group(1))
                        .toList())
                .as("%s", page)
                .isSubsetOf(declared);
    }

    private static List<TransportProvider> providers() {
        return ServiceLoader.load(TransportProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> !provider.settings().isEmpty())
                .toList();
    }

    @Test
    void everySettingIsOnItsPage() throws IOException {
        assertNames(Path.of("settings.md"), CoreSettings.all());
        List<TransportProvider> providers = providers();
        assertThat(providers).isNotEmpty();
        for (TransportProvider provider : providers) {
            assertNames(Path.of("transports", provider.protocol().id() + ".md"), provider.settings());
        }
    }

    private static void assertNames(Path page, List<Setting<?>> settings) throws IOException {
        String text = Files.readString(page);
        assertThat(settings.stream().map(Setting::key).filter(key -> !text.contains("`" + key + "`")))
                .as("missing from %s", page)
                .isEmpty();
    }
}
