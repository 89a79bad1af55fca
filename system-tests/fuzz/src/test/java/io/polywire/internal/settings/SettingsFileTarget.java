package io.polywire.internal.settings;

import io.polywire.InterfaceException;
import io.polywire.internal.chain.SettingValueTarget;
import io.polywire.spi.Setting;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Pieces;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/** A settings file in either syntax, read and then checked as a factory does. */
public final class SettingsFileTarget implements Target {
    private static final String JSON = """
            // A comment
            {"call_timeout": "500ms", "chain": ["uds", "shm"], "run_dir": null,
             "redis": {"uri": "redis://me:secret@localhost"}, "uds": {"socket_permissions": 0660,}}
            """;
    private static final String PROPERTIES = """
            # A comment
            polywire.max_message_size = 1MiB
            chain.server: uds,\\
               zenoh
            zenoh.mode "p\\u0065er"
            """;

    private final List<Setting<?>> declared = SettingValueTarget.declared();
    private final List<Path> files;

    public SettingsFileTarget(Path folder) {
        files = Stream.of("settings.json", "settings.properties", "settings")
                .map(folder::resolve)
                .toList();
    }

    @Override
    public List<byte[]> seeds() {
        return List.of(
                Pieces.choosing(0, Seeds.utf8(JSON)),
                Pieces.choosing(1, Seeds.utf8(PROPERTIES)),
                Pieces.choosing(2, JSON.getBytes(StandardCharsets.UTF_16)),
                Pieces.choosing(2, PROPERTIES.getBytes(StandardCharsets.UTF_16LE)));
    }

    @Override
    public boolean accepts(byte[] input) throws IOException {
        Path file = Files.write(files.get(Pieces.choice(input) % files.size()), Pieces.rest(input));
        CheckedSettings settings;
        try {
            settings =
                    CheckedSettings.check(SettingSources.gather(Map.of(), file, new Properties(), Map.of()), declared);
        } catch (InterfaceException refused) {
            Oracle.require(refused.getMessage().contains(file + ", line "), "a refusal names the file and the line");
            Oracle.printable(refused.getMessage());
            return false;
        }
        Oracle.require(!settings.inForce().isEmpty(), "checked settings can be listed");
        return true;
    }
}
