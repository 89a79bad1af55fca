package io.polywire.ros2.cdr;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a {@link RosType} record from JSON. A field that is absent or null takes its default. */
final class RosJsonReader extends JsonDeserializer<Object> implements ContextualDeserializer {
    private final Class<?> type;
    private final boolean refuseUnknown;

    /** Jackson makes this one, then asks it for the reader of a class. */
    RosJsonReader() {
        this(Object.class, false);
    }

    private RosJsonReader(Class<?> type, boolean refuseUnknown) {
        this.type = type;
        this.refuseUnknown = refuseUnknown;
    }

    @Override
    public JsonDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        return new RosJsonReader(
                context.getContextualType().getRawClass(),
                context.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
    }

    @Override
    public Object deserialize(JsonParser json, DeserializationContext context) throws IOException {
        Struct struct = Shapes.of(type);
        try {
            return readStruct(json, struct);
        } catch (CdrException e) {
            throw MismatchedInputException.from(
                    json, type, e.within(struct.name()).getMessage());
        }
    }

    private Object read(JsonParser json, Shape shape) throws IOException {
        if (shape instanceof Scalar scalar) {
            return readScalar(json, scalar);
        }
        if (shape instanceof Text text) {
            expect(json.hasToken(JsonToken.VALUE_STRING), "a string");
            return text.checkIncoming(json.getText());
        }
        return shape instanceof Sequence sequence ? readSequence(json, sequence) : readStruct(json, (Struct) shape);
    }

    private Object readStruct(JsonParser json, Struct struct) throws IOException {
        expect(json.hasToken(JsonToken.START_OBJECT), "an object");
        List<Struct.Field> fields = struct.fields();
        Object[] values = new Object[fields.size()];
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            int index = indexOf(fields, name);
            if (json.nextToken() == JsonToken.VALUE_NULL || index < 0) {
                json.skipChildren();
                continue;
            }
            try {
                values[index] = read(json, fields.get(index).shape());
            } catch (CdrException e) {
                throw e.inField(name);
            }
        }
        Object defaults = null;
        for (int i = 0; i < values.length; i++) {
            if (values[i] == null) {
                defaults = defaults == null ? struct.zero() : defaults;
                values[i] = Shape.present(fields.get(i).of(defaults));
            }
        }
        return struct.create(values);
    }

    private int indexOf(List<Struct.Field> fields, String name) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).name().equals(name)) {
                return i;
            }
        }
        if (refuseUnknown) {
            throw new CdrException("has no field " + name.replaceAll("\\W", "?") + "; its fields are "
                    + fields.stream().map(Struct.Field::name).toList());
        }
        return -1;
    }

    private Object readSequence(JsonParser json, Sequence sequence) throws IOException {
        if (sequence.holder() == byte[].class && !json.hasToken(JsonToken.START_ARRAY)) {
            expect(
                    json.hasToken(JsonToken.VALUE_STRING) || json.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT),
                    "an array or Base64 text");
            byte[] bytes = json.getBinaryValue();
            sequence.checkLength(bytes.length);
            return bytes;
        }
        expect(json.hasToken(JsonToken.START_ARRAY), "an array");
        var elements = new ArrayList<Object>();
        try {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                elements.add(read(json, sequence.element()));
            }
        } catch (CdrException e) {
            throw e.inElement(elements.size());
        }
        sequence.checkLength(elements.size());
        return sequence.hold(elements);
    }

    private static Object readScalar(JsonParser json, Scalar scalar) throws IOException {
        return switch (scalar) {
            case BOOL -> {
                expect(json.hasToken(JsonToken.VALUE_TRUE) || json.hasToken(JsonToken.VALUE_FALSE), "true or false");
                yield json.getBooleanValue();
            }
            case FLOAT32 -> (float) readReal(json);
            case FLOAT64 -> readReal(json);
            default -> {
                expect(json.hasToken(JsonToken.VALUE_NUMBER_INT), "a whole number");
                BigInteger value = json.getBigIntegerValue();
                boolean fits = scalar == Scalar.UINT64
                        ? value.signum() >= 0 && value.bitLength() <= Long.SIZE
                        : value.bitLength() < Long.SIZE;
                expect(fits, "in the range of its type");
                yield scalar.box(value.longValue());
            }
        };
    }

    /** JSON has no number for NaN or an infinity, so Jackson writes their names as strings. */
    private static double readReal(JsonParser json) throws IOException {
        if (json.hasToken(JsonToken.VALUE_STRING) && json.getText().matches("NaN|-?Infinity")) {
            return Double.parseDouble(json.getText());
        }
        expect(json.hasToken(JsonToken.VALUE_NUMBER_INT) || json.hasToken(JsonToken.VALUE_NUMBER_FLOAT), "a number");
        return json.getDoubleValue();
    }

    private static void expect(boolean holds, String expected) {
        if (!holds) {
            throw new CdrException("must be " + expected);
        }
    }
}
