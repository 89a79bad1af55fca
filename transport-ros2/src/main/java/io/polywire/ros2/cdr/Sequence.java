package io.polywire.ros2.cdr;

import java.lang.reflect.Array;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * A fixed, bounded or unbounded array.
 *
 * @param holder {@code List}, or the array class
 * @param length the exact length if {@code fixed}, else the greatest
 */
record Sequence(Shape element, Class<?> holder, boolean fixed, int length) implements Shape {
    @Override
    public long minSize() {
        return fixed ? Math.min(element.minSize() * length, Integer.MAX_VALUE) : Integer.BYTES;
    }

    @Override
    public Object zero() {
        return hold(Stream.generate(element::zero).limit(fixed ? length : 0).toList());
    }

    @Override
    public void write(CdrWriter out, Object value) {
        List<?> elements = elements(value);
        int count = checkLength(elements.size());
        if (!fixed) {
            out.writeInt(count);
        }
        if (element instanceof Scalar scalar && PrimitiveArrays.copies(scalar, holder)) {
            PrimitiveArrays.write(out.reserve(scalar.size(), count), value, count * scalar.size());
            return;
        }
        int index = 0;
        try {
            for (Object each : elements) {
                element.write(out, Shape.present(each));
                index++;
            }
        } catch (CdrException e) {
            throw e.inElement(index);
        }
    }

    @Override
    public Object read(CdrReader in) {
        int count = checkLength(fixed ? in.checkCount(length, element.minSize()) : in.readCount(element.minSize()));
        if (element instanceof Scalar scalar && PrimitiveArrays.copies(scalar, holder)) {
            Object array = Array.newInstance(holder.getComponentType(), count);
            PrimitiveArrays.read(in.require(scalar.size(), count), array, count * scalar.size());
            return array;
        }
        var elements = new ArrayList<Object>(count);
        try {
            while (elements.size() < count) {
                elements.add(element.read(in));
            }
        } catch (CdrException e) {
            throw e.inElement(elements.size());
        }
        return hold(elements);
    }

    int checkLength(int count) {
        if (fixed ? count != length : count > length) {
            throw new CdrException(
                    "has " + count + " elements, but must have " + (fixed ? "exactly " : "at most ") + length);
        }
        return count;
    }

    /** The field's value for these elements: an array, or an unmodifiable list. */
    Object hold(List<?> elements) {
        if (!holder.isArray()) {
            return Collections.unmodifiableList(elements);
        }
        Object array = Array.newInstance(holder.getComponentType(), elements.size());
        for (int i = 0; i < elements.size(); i++) {
            Array.set(array, i, elements.get(i));
        }
        return array;
    }

    /** A view of a list, or of any kind of array. */
    static List<?> elements(Object listOrArray) {
        if (listOrArray instanceof List<?> list) {
            return list;
        }
        return new AbstractList<Object>() {
            @Override
            public Object get(int index) {
                return Array.get(listOrArray, index);
            }

            @Override
            public int size() {
                return Array.getLength(listOrArray);
            }
        };
    }
}
