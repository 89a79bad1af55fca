package io.polywire.internal.declare;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.Qos;
import io.polywire.internal.settings.JsonFile;
import io.polywire.internal.settings.TextFile;
import io.polywire.spi.SettingValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the interfaces that a JSON file declares. Every fault names the file and the line. */
final class MetadataFile {
    private static final Map<String, InterfaceType> SECTIONS = Map.of(
            "services",
            InterfaceType.SERVER,
            "topics",
            InterfaceType.SUBSCRIBER,
            "actions",
            InterfaceType.ACTION_SERVER);
    private static final List<String> FILE_KEYS = List.of("services", "topics", "actions", "description", "$schema");
    private static final List<String> ENTRY_KEYS = List.of("name", "type", "description", "protocols", "qos");
    private static final List<String> QOS_KEYS = List.of("reliability", "durability", "depth");

    /** One interface, and the line on which it starts. */
    record Entry(Outline outline, int line) {}

    /** Reads the value that the parser stands on. */
    private interface FieldReader {
        void read(String key) throws IOException;
    }

    /** An entry's fields so far. */
    private static final class Fields {
        @Nullable
        String name;

        @Nullable
        String typeName;

        @Nullable
        Qos qos;

        InterfaceOptions options = InterfaceOptions.defaults();
    }

    private final JsonParser json;
    private final Collection<ProtocolType> known;
    private final List<Entry> entries;

    private MetadataFile(JsonParser json, Collection<ProtocolType> known, List<Entry> entries) {
        this.json = json;
        this.known = known;
        this.entries = entries;
    }

    static List<Entry> read(Path file, Collection<ProtocolType> known) {
        List<Entry> entries = new ArrayList<>();
        JsonFile.parse(file, TextFile.read(file), json -> {
            try {
                new MetadataFile(json, known, entries).readFile();
            } catch (InterfaceException e) {
                throw TextFile.fault(file, JsonFile.line(json), e.getMessage());
            }
        });
        return entries;
    }

    private void readFile() throws IOException {
        readObject(FILE_KEYS, key -> {
            InterfaceType type = SECTIONS.get(key);
            if (type == null) {
                json.skipChildren();
                return;
            }
            expect(json.hasToken(JsonToken.START_ARRAY), "'" + key + "' must be a list: [ ... ]");
            while (json.nextToken() != JsonToken.END_ARRAY) {
                readEntry(type);
            }
        });
    }

    private void readEntry(InterfaceType type) throws IOException {
        expect(json.hasToken(JsonToken.START_OBJECT), "an entry must be an object, such as {\"name\": \"add\"}");
        int line = JsonFile.line(json);
        Fields fields = new Fields();
        readObject(ENTRY_KEYS, key -> {
            switch (key) {
                case "name" -> fields.name = Words.name(text(key));
                case "type" -> fields.typeName = text(key).isEmpty() ? null : Words.typeName(text(key));
                case "protocols" -> fields.options = Words.options(readIds(), known);
                case "qos" -> {
                    expect(
                            type == InterfaceType.SUBSCRIBER,
                            "only a topic has 'qos'; calls and goals are always reliable");
                    fields.qos = readQos();
                }
                default -> json.skipChildren();
            }
        });
        if (fields.name == null) {
            throw invalid("the entry that starts on line " + line + " has no 'name'");
        }
        entries.add(new Entry(
                new Outline(type, fields.name, fields.typeName, List.of(), fields.qos, fields.options), line));
    }

    private List<String> readIds() throws IOException {
        if (!json.hasToken(JsonToken.START_ARRAY)) {
            return Arrays.stream(text("protocols").split(","))
                    .filter(id -> !id.isBlank())
                    .toList();
        }
        List<String> ids = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            ids.add(Words.oneOf(
                    "transport",
                    text("protocols"),
                    known.stream().map(ProtocolType::id).toList()));
        }
        return ids;
    }

    private Qos readQos() throws IOException {
        if (!json.hasToken(JsonToken.START_OBJECT)) {
            if (json.currentToken().isNumeric() || text("qos").matches("\\d+")) {
                return Qos.reliable().withDepth(depth());
            }
            return switch (Words.oneOf("qos", text("qos"), List.of("reliable", "best_effort", "latched"))) {
                case "reliable" -> Qos.reliable();
                case "best_effort" -> Qos.bestEffort();
                default -> Qos.latched();
            };
        }
        Map<String, String> given = new HashMap<>();
        readObject(
                QOS_KEYS,
                key -> given.put(
                        key,
                        switch (key) {
                            case "reliability" -> Words.oneOf(key, text(key), List.of("reliable", "best_effort"));
                            case "durability" -> Words.oneOf(key, text(key), List.of("volatile", "transient_local"));
                            default -> String.valueOf(depth());
                        }));
        boolean latched = "transient_local".equals(given.get("durability"));
        return ("best_effort".equals(given.get("reliability")) ? Qos.bestEffort() : Qos.reliable())
                .withDurability(latched ? Qos.Durability.TRANSIENT_LOCAL : Qos.Durability.VOLATILE)
                .withDepth(given.containsKey("depth") ? Integer.parseInt(given.get("depth")) : Qos.DEFAULT_DEPTH);
    }

    private int depth() throws IOException {
        try {
            return SettingValues.integer(1, Qos.MAX_DEPTH).apply(json.getText().strip());
        } catch (IllegalArgumentException e) {
            throw invalid("bad depth '" + json.getText() + "': " + e.getMessage());
        }
    }

    /** Reads the fields of an object. One that is null counts as absent. */
    private void readObject(List<String> keys, FieldReader reader) throws IOException {
        Set<String> seen = new HashSet<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = Words.oneOf("key", json.currentName(), keys);
            expect(seen.add(key), "'" + key + "' is given twice");
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                reader.read(key);
            }
        }
    }

    private String text(String key) throws IOException {
        expect(json.hasToken(JsonToken.VALUE_STRING), "'" + key + "' must be text in double quotes");
        return json.getText().strip();
    }

    private static void expect(boolean holds, String rule) {
        if (!holds) {
            throw invalid(rule);
        }
    }

    private static InterfaceException invalid(String cause) {
        return new InterfaceException(ErrorCode.INVALID_ARGUMENT, cause);
    }
}
