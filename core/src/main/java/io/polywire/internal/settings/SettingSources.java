package io.polywire.internal.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Everything that users have set for a factory, strongest first, not yet checked. Immutable. */
public final class SettingSources {
    private static final String PROPERTY_PREFIX = "polywire.";
    private static final String VARIABLE_PREFIX = "POLYWIRE_";
    private static final String CONFIG_KEY = "config";

    final List<Assignment> assignments;

    private SettingSources(List<Assignment> assignments) {
        this.assignments = List.copyOf(assignments);
    }

    public static SettingSources gather(
            Map<String, String> builder,
            @Nullable Path configFile,
            Properties properties,
            Map<String, String> environment) {
        List<Assignment> ambient = new ArrayList<>();
        for (String name : new TreeSet<>(properties.stringPropertyNames())) {
            if (name.startsWith(PROPERTY_PREFIX)) {
                ambient.add(Assignment.of(name, properties.getProperty(name, ""), "system property " + name));
            }
        }
        new TreeMap<>(environment).forEach((name, value) -> {
            // Shells and service files unset a variable by leaving it empty.
            if (name.startsWith(VARIABLE_PREFIX) && !value.isBlank()) {
                String key = name.substring(VARIABLE_PREFIX.length()).toLowerCase(Locale.ROOT);
                ambient.add(new Assignment(key, value.strip(), "environment variable " + name, true));
            }
        });
        Path file = configFile != null
                ? configFile
                : ambient.stream()
                        .filter(given -> given.sets(CONFIG_KEY))
                        .findFirst()
                        .map(given -> Path.of(given.value()))
                        .orElse(null);
        ambient.removeIf(given -> given.sets(CONFIG_KEY));

        List<Assignment> all = new ArrayList<>();
        builder.forEach((key, value) -> all.add(0, Assignment.of(key, value, "the factory's builder")));
        all.addAll(ambient);
        if (file != null) {
            all.addAll(ConfigFile.read(file));
        }
        return new SettingSources(all);
    }
}
