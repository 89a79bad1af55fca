package io.polywire.internal.settings;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;

/** Reads settings from a JSON or {@code .properties} file. */
final class ConfigFile {
    private static final Pattern JSON_START = Pattern.compile("(?m)^\\h*\\{");
    private static final Pattern BLANKS_AT_A_SEPARATOR =
            Pattern.compile("(?m)(?<=^|[=:,])\\h++|(?<!\\h)\\h++(?=[=:,]|$)");

    private final Path file;
    private final Map<String, Assignment> found = new LinkedHashMap<>();

    private ConfigFile(Path file) {
        this.file = file;
    }

    static List<Assignment> read(Path file) {
        String text = TextFile.read(file);
        String name = file.toString().toLowerCase(Locale.ROOT);
        ConfigFile config = new ConfigFile(file);
        if (name.endsWith(".json")
                || (!name.endsWith(".properties") && JSON_START.matcher(text).find())) {
            JsonFile.parse(file, text, json -> config.readObject(json, ""));
        } else {
            config.readProperties(text);
        }
        return List.copyOf(config.found.values());
    }

    private void readObject(JsonParser json, String prefix) throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + json.currentName();
            int line = JsonFile.line(json);
            switch (json.nextToken()) {
                case START_OBJECT -> readObject(json, key + ".");
                case START_ARRAY -> add(key, readList(json, key), line);
                case VALUE_NULL -> {}
                default -> add(key, json.getText(), line);
            }
        }
    }

    private String readList(JsonParser json, String key) throws IOException {
        List<String> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            if (!json.currentToken().isScalarValue()) {
                throw TextFile.fault(file, JsonFile.line(json), "the list '" + key + "' may hold only plain values");
            }
            items.add(json.getText());
        }
        return String.join(",", items);
    }

    /** {@link Properties} knows the syntax but not the line numbers, so it gets one entry at a time. */
    private void readProperties(String text) {
        List<String> lines = withPlainBlanks(text).lines().toList();
        int next = 0;
        while (next < lines.size()) {
            int line = next + 1;
            StringBuilder entry = new StringBuilder(lines.get(next++));
            while (next < lines.size() && continues(entry)) {
                entry.append('\n').append(lines.get(next++));
            }
            Properties one = new Properties();
            try {
                one.load(new StringReader(entry.toString()));
            } catch (IOException | IllegalArgumentException e) {
                throw TextFile.fault(file, line, String.valueOf(e.getMessage()));
            }
            one.stringPropertyNames()
                    .forEach(key -> add(key, unquoted(one.getProperty(key).strip()), line));
        }
    }

    /** Text from a web page has no-break spaces, which would else become an invisible part of a key or a value. */
    private static String withPlainBlanks(String text) {
        return BLANKS_AT_A_SEPARATOR
                .matcher(text)
                .replaceAll(blanks -> blanks.group().replace('\u00a0', ' '));
    }

    private static boolean continues(CharSequence entry) {
        int backslashes = 0;
        while (backslashes < entry.length() && entry.charAt(entry.length() - 1 - backslashes) == '\\') {
            backslashes++;
        }
        return backslashes % 2 == 1;
    }

    private static String unquoted(String value) {
        boolean quoted = value.length() >= 2
                && (value.startsWith("\"") || value.startsWith("'"))
                && value.indexOf(value.charAt(0), 1) == value.length() - 1;
        return quoted ? value.substring(1, value.length() - 1) : value;
    }

    private void add(String key, String value, int line) {
        Assignment assignment = Assignment.of(key, value, file + ", line " + line);
        Assignment earlier = found.put(assignment.key(), assignment);
        if (earlier != null) {
            throw TextFile.fault(file, line, "'" + assignment.key() + "' was set already, in " + earlier.source());
        }
    }
}
