package io.polywire.ros2.cdr;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Derives the {@link Shape} of a record class from its components and their annotations. */
final class Shapes {
    private static final ClassValue<Struct> BY_CLASS = new ClassValue<>() {
        @Override
        protected Struct computeValue(Class<?> type) {
            try {
                return new Shapes().struct(type);
            } catch (CdrException e) {
                throw e.within(displayName(type));
            }
        }
    };

    private final Set<Class<?>> enclosing = new HashSet<>();

    private Shapes() {}

    static Struct of(Class<?> type) {
        return BY_CLASS.get(type);
    }

    private Struct struct(Class<?> type) {
        if (!type.isRecord()) {
            throw noRosForm(type);
        }
        if (!enclosing.add(type)) {
            throw new CdrException(type.getSimpleName() + " contains itself, which ROS does not allow");
        }
        try {
            var fields = new ArrayList<Struct.Field>();
            var names = new HashSet<String>();
            for (RecordComponent component : type.getRecordComponents()) {
                if (!names.add(rosName(component))) {
                    throw new CdrException("two components have the ROS name " + rosName(component));
                }
                fields.add(field(component));
            }
            enclosing.remove(type);
            return withConstructors(type, List.copyOf(fields));
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            throw new CdrException(
                    "cannot reach " + type.getName() + "; make it public in an exported package, or open its package",
                    e);
        }
    }

    private static Struct withConstructors(Class<?> type, List<Struct.Field> fields)
            throws ReflectiveOperationException {
        Class<?>[] parameters = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        MethodHandle defaults = null;
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == 0) {
                defaults = spread(constructor);
            }
        }
        return new Struct(displayName(type), fields, spread(type.getDeclaredConstructor(parameters)), defaults);
    }

    private static MethodHandle spread(Constructor<?> constructor) throws IllegalAccessException {
        constructor.setAccessible(true);
        int count = constructor.getParameterCount();
        return MethodHandles.lookup()
                .unreflectConstructor(constructor)
                .asFixedArity()
                .asType(MethodType.genericMethodType(count))
                .asSpreader(Object[].class, count);
    }

    private Struct.Field field(RecordComponent component) throws IllegalAccessException {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        MethodHandle handle = MethodHandles.lookup().unreflect(accessor).asType(MethodType.genericMethodType(1));
        try {
            return new Struct.Field(rosName(component), shape(component), handle);
        } catch (CdrException e) {
            throw e.inField(rosName(component));
        }
    }

    private Shape shape(RecordComponent component) {
        Class<?> type = component.getType();
        if (type.isArray()) {
            return sequence(component, type.getComponentType());
        }
        if (type == List.class && component.getGenericType() instanceof ParameterizedType list) {
            return sequence(component, list.getActualTypeArguments()[0]);
        }
        refuse(component, Fixed.class, "an array or a list");
        refuse(component, Bounded.class, "an array or a list; a string takes @MaxLength");
        return single(component, component.getGenericType());
    }

    private Sequence sequence(RecordComponent component, Type elementType) {
        Shape element = single(component, elementType);
        Fixed fixed = component.getAnnotation(Fixed.class);
        if (fixed != null) {
            refuse(component, Bounded.class, "an array without @Fixed");
            return new Sequence(element, component.getType(), true, positive(fixed.value()));
        }
        Bounded bounded = component.getAnnotation(Bounded.class);
        int bound = bounded == null ? Integer.MAX_VALUE : positive(bounded.value());
        return new Sequence(element, component.getType(), false, bound);
    }

    private Shape single(RecordComponent component, Type genericType) {
        if (!(genericType instanceof Class<?> type)) {
            throw noRosForm(genericType);
        }
        Unsigned unsigned = component.getAnnotation(Unsigned.class);
        if (type == String.class && unsigned == null) {
            MaxLength bound = component.getAnnotation(MaxLength.class);
            return new Text(
                    component.isAnnotationPresent(Wide.class),
                    bound == null ? Integer.MAX_VALUE : positive(bound.value()));
        }
        refuse(component, Wide.class, "a string");
        refuse(component, MaxLength.class, "a string; an array takes @Bounded");
        for (Scalar scalar : Scalar.values()) {
            boolean signMatches = unsigned == null
                    ? !scalar.isUnsigned()
                    : scalar.isUnsigned() && scalar.size() * Byte.SIZE == unsigned.value();
            if (signMatches && scalar.isHeldBy(type)) {
                return scalar;
            }
        }
        if (unsigned != null) {
            throw new CdrException("@Unsigned(" + unsigned.value() + ") does not fit " + type.getSimpleName()
                    + "; 8 and 16 bits take an int, 32 and 64 a long");
        }
        return struct(type);
    }

    private static void refuse(RecordComponent component, Class<? extends Annotation> annotation, String place) {
        if (component.isAnnotationPresent(annotation)) {
            throw new CdrException("@" + annotation.getSimpleName() + " belongs on " + place);
        }
    }

    private static int positive(int length) {
        if (length < 1) {
            throw new CdrException("a length must be at least 1, not " + length);
        }
        return length;
    }

    private static CdrException noRosForm(Type type) {
        return new CdrException(type.getTypeName() + " has no ROS form; a message is a record of booleans, numbers, "
                + "strings and records, and of arrays or lists of those");
    }

    private static String rosName(RecordComponent component) {
        RosField named = component.getAnnotation(RosField.class);
        return named != null
                ? named.value()
                : component
                        .getName()
                        .replaceAll("(?<=.)(?=[A-Z])", "_")
                        .replaceAll("_$", "")
                        .toLowerCase(Locale.ROOT);
    }

    private static String displayName(Class<?> type) {
        RosType named = type.getAnnotation(RosType.class);
        return named != null ? named.value() : type.getSimpleName();
    }
}
