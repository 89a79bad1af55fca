package io.polywire.internal.settings;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** Parses JSON that a person wrote: comments and trailing commas are fine, and every fault names its line. */
public final class JsonFile {
    private static final int MAX_NESTING = 32;

    /** Reads the file's one object, from its opening brace to its closing one. */
    public interface ObjectReader {
        void read(JsonParser json) throws IOException;
    }

    private JsonFile() {}

    public static void parse(Path file, String text, ObjectReader reader) {
        JsonFactory factory = JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_NESTING)
                        .build())
                .build();
        try (JsonParser json = factory.createParser(text)) {
            try {
                if (json.nextToken() != JsonToken.START_OBJECT) {
                    throw TextFile.fault(file, line(json), "expected a JSON object, starting with {");
                }
                reader.read(json);
                if (json.nextToken() != null) {
                    throw TextFile.fault(file, line(json), "there is more after the closing }");
                }
            } catch (JsonProcessingException e) {
                // Jackson appends where it started and which of its own features would allow the fault.
                String cause = e.getOriginalMessage()
                        .replaceAll(
                                "\\s*\\((start marker|for \\w+ starting) at .*|, from `Stream[^)]*|: enable `Json.*",
                                "");
                throw TextFile.fault(file, json.currentLocation().getLineNr(), cause);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the line of the current token. */
    public static int line(JsonParser json) {
        return json.currentTokenLocation().getLineNr();
    }
}
