package io.polywire.internal.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.polywire.Codec;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.stream.Stream;

/** JSON through Jackson. */
final class JsonCodec<T> implements Codec<T> {
    private final JsonStreams streams;
    private final ObjectReader reader;
    private final ObjectReader valueReader;
    private final ObjectWriter writer;

    JsonCodec(JsonStreams streams, Type type) {
        this.streams = streams;
        ObjectMapper mapper = streams.mapper;
        JavaType declared = mapper.constructType(type);
        reader = mapper.readerFor(declared);
        valueReader = reader.without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        // A writer for the declared type saves a look-up, but would leave out the fields of a subclass.
        ObjectWriter strict =
                declared.isFinal() || declared.hasGenericTypes() ? mapper.writerFor(declared) : mapper.writer();
        writer = isMarker(declared.getRawClass()) ? strict.without(SerializationFeature.FAIL_ON_EMPTY_BEANS) : strict;
    }

    /** A class with no state may travel as an empty object. One whose state Jackson cannot see must not. */
    private static boolean isMarker(Class<?> type) {
        return Object.class.equals(type.getSuperclass())
                && !Modifier.isAbstract(type.getModifiers())
                && Stream.of(type.getDeclaredFields()).allMatch(field -> Modifier.isStatic(field.getModifiers()));
    }

    static ObjectMapper newMapper() {
        // The message size limit bounds strings already.
        StreamReadConstraints limits = StreamReadConstraints.builder()
                .maxStringLength(Integer.MAX_VALUE)
                .build();
        return JsonMapper.builder(
                        JsonFactory.builder().streamReadConstraints(limits).build())
                .addModules(new JavaTimeModule(), new Jdk8Module())
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .disable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.ACCEPT_FLOAT_AS_INT,
                        DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                .enable(SerializationFeature.WRITE_DATES_WITH_ZONE_ID)
                .disable(
                        SerializationFeature.WRITE_DATES_AS_TIMESTAMPS,
                        SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
                .build();
    }

    @Override
    public String encoding() {
        return JSON;
    }

    @Override
    public byte[] encode(T value) throws IOException {
        return streams.write(writer, value);
    }

    @Override
    public T decode(byte[] bytes) throws IOException {
        @SuppressWarnings("unchecked") // The reader is for T.
        T value = (T) streams.tryRead(valueReader, bytes);
        return value != null ? value : reader.readValue(bytes);
    }
}
