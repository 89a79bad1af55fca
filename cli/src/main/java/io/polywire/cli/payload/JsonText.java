package io.polywire.cli.payload;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.StringWriter;

/** Checks JSON and puts it on one line. Numbers keep their digits. */
final class JsonText {
    static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private JsonText() {}

    /** Returns the one value in the text, or throws with the place of the fault. */
    static String compact(String text) throws IOException {
        StringWriter line = new StringWriter();
        try (JsonParser in = FACTORY.createParser(text);
                JsonGenerator out = FACTORY.createGenerator(line)) {
            do {
                JsonToken token = in.nextToken();
                if (token == null) {
                    throw new IOException("it is empty");
                } else if (token.isNumeric()) {
                    out.writeNumber(in.getText());
                } else {
                    out.copyCurrentEvent(in);
                }
            } while (!in.getParsingContext().inRoot());
            if (in.nextToken() != null) {
                throw new IOException("there is more after the first value");
            }
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : "at line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ";
            // Jackson appends where the value started, and which of its own features would allow the fault.
            throw new IOException(
                    place
                            + e.getOriginalMessage()
                                    .replaceAll("(?s)\\s*\\((start marker|for \\w+ starting) at .*|: enable `.*", ""),
                    e);
        }
        return line.toString();
    }
}
