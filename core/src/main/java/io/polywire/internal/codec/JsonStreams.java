package io.polywire.internal.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One parser and one generator that a factory's codecs borrow. Setting those up takes longer, and several times more
 * memory, than reading or writing a small message. A thread that finds one in use makes another. Thread-safe.
 */
final class JsonStreams {
    private static final int SMALL = 4096;
    /** A parser remembers the field names that it has met, so it is replaced after this many bytes. */
    private static final int PARSER_LIFE = 1 << 20;

    final ObjectMapper mapper;
    private final JsonFactory factory;
    private final AtomicReference<@Nullable Input> spareInput = new AtomicReference<>();
    private final AtomicReference<@Nullable Output> spareOutput = new AtomicReference<>();

    JsonStreams(ObjectMapper mapper) {
        this.mapper = mapper;
        this.factory = mapper.getFactory();
    }

    byte[] write(ObjectWriter writer, Object value) throws IOException {
        Output output = spareOutput.getAndSet(null);
        if (output == null) {
            output = new Output(factory);
        }
        writer.writeValue(output.generator, value);
        byte[] bytes = output.bytes.toByteArray();
        output.bytes.reset();
        if (output.generator.getOutputContext().inRoot()) {
            spareOutput.setRelease(output);
        }
        return bytes;
    }

    /**
     * Reads a small JSON object with a reader that does not look past its value. Returns null for anything else, faults
     * included: a parser of its own then gives the exact answer.
     */
    @Nullable
    Object tryRead(ObjectReader reader, byte[] bytes) {
        if (bytes.length < 2 || bytes.length > SMALL || bytes[0] != '{' || bytes[bytes.length - 1] != '}') {
            return null;
        }
        try {
            Input input = spareInput.getAndSet(null);
            if (input == null) {
                input = new Input(factory);
            }
            input.offer(bytes);
            Object value = reader.readValue(input.parser);
            if (!input.isUsedUp()) {
                return null;
            }
            if (input.total < PARSER_LIFE) {
                spareInput.setRelease(input);
            }
            return value;
        } catch (IOException e) {
            return null;
        }
    }

    private static final class Output {
        final ByteArrayBuilder bytes = new ByteArrayBuilder();
        final JsonGenerator generator;

        Output(JsonFactory factory) throws IOException {
            generator = factory.createGenerator(bytes).setRootValueSeparator(null);
        }
    }

    /** Shows the parser one endless stream of objects. It never reads past the brace that closes one. */
    private static final class Input extends InputStream {
        private static final OutputStream NOWHERE = OutputStream.nullOutputStream();

        final JsonParser parser;
        long total;
        // The parser looks at the first four bytes to tell the character set.
        private byte[] bytes = {' ', ' ', ' ', ' '};
        private int position;

        Input(JsonFactory factory) throws IOException {
            parser = factory.createParser(this);
        }

        void offer(byte[] next) {
            bytes = next;
            position = 0;
            total += next.length;
        }

        boolean isUsedUp() throws IOException {
            return position == bytes.length
                    && !parser.isClosed()
                    && parser.getParsingContext().inRoot()
                    && parser.releaseBuffered(NOWHERE) == 0;
        }

        @Override
        public int read() {
            return position < bytes.length ? Byte.toUnsignedInt(bytes[position++]) : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) {
            int count = Math.min(length, bytes.length - position);
            System.arraycopy(bytes, position, into, offset, count);
            position += count;
            return count == 0 && length > 0 ? -1 : count;
        }
    }
}
