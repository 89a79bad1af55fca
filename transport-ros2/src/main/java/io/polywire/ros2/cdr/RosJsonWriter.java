package io.polywire.ros2.cdr;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;

/** Writes a {@link RosType} record as JSON, refusing what CDR would refuse. */
final class RosJsonWriter extends JsonSerializer<Object> {
    @Override
    public void serialize(Object message, JsonGenerator json, SerializerProvider provider) throws IOException {
        Struct struct = Shapes.of(message.getClass());
        try {
            writeStruct(json, struct, message);
        } catch (CdrException e) {
            throw JsonMappingException.from(json, e.within(struct.name()).getMessage(), e.getCause());
        }
    }

    private static void write(JsonGenerator json, Shape shape, Object value) throws IOException {
        if (shape instanceof Scalar scalar) {
            writeScalar(json, scalar, value);
        } else if (shape instanceof Text text) {
            json.writeString(text.checkOutgoing((String) value));
        } else if (shape instanceof Sequence sequence) {
            writeSequence(json, sequence, value);
        } else {
            writeStruct(json, (Struct) shape, value);
        }
    }

    private static void writeStruct(JsonGenerator json, Struct struct, Object message) throws IOException {
        json.writeStartObject(message);
        for (Struct.Field field : struct.fields()) {
            json.writeFieldName(field.name());
            try {
                write(json, field.shape(), Shape.present(field.of(message)));
            } catch (CdrException e) {
                throw e.inField(field.name());
            }
        }
        json.writeEndObject();
    }

    private static void writeSequence(JsonGenerator json, Sequence sequence, Object value) throws IOException {
        List<?> elements = Sequence.elements(value);
        sequence.checkLength(elements.size());
        if (sequence.element() == Scalar.OCTET && value instanceof byte[] bytes) {
            json.writeBinary(bytes);
            return;
        }
        json.writeStartArray();
        int index = 0;
        try {
            for (Object element : elements) {
                write(json, sequence.element(), Shape.present(element));
                index++;
            }
        } catch (CdrException e) {
            throw e.inElement(index);
        }
        json.writeEndArray();
    }

    private static void writeScalar(JsonGenerator json, Scalar scalar, Object value) throws IOException {
        switch (scalar) {
            case BOOL -> json.writeBoolean((Boolean) value);
            case FLOAT32 -> json.writeNumber((Float) value);
            case FLOAT64 -> json.writeNumber((Double) value);
            case OCTET -> json.writeNumber(Byte.toUnsignedInt((Byte) value));
            case UINT64 -> json.writeNumber(new BigInteger(Long.toUnsignedString((Long) value)));
            default -> json.writeNumber(scalar.checkRange(((Number) value).longValue()));
        }
    }
}
