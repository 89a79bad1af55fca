package io.polywire.internal.declare;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.PayloadType;
import io.polywire.internal.loading.ServiceScan;
import io.polywire.spi.TypeResolver;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Checks callbacks' payload types against a declaration, and supplies those that it leaves open. Thread-safe. */
final class Signatures {
    /** The type of a payload that a callback does not look at. */
    static final PayloadType<Object> UNUSED = of(Unused.class);

    private interface Unused {}

    private final ClassLoader loader = Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Signatures.class.getClassLoader());

    // Guarded by this. Loaded at first use, since most factories declare nothing.
    private @Nullable List<TypeResolver> resolvers;

    /** The type name and the payload types that an interface starts with. */
    record Settled(Optional<String> typeName, List<PayloadType<?>> types) {
        @SuppressWarnings("unchecked") // The callbacks were checked against these types.
        PayloadType<Object> type(int index) {
            return (PayloadType<Object>) types.get(index);
        }
    }

    /** Returns the payload type for a type that is known only at run time. */
    static PayloadType<Object> of(Type type) {
        return PayloadType.of(new TypeReference<Object>() {
            @Override
            public Type getType() {
                return type;
            }
        });
    }

    /** Returns the payload types that the outline fixes or its type name stands for; empty if they are open. */
    List<PayloadType<?>> declared(Outline outline) {
        String typeName = outline.typeName();
        if (!outline.types().isEmpty() || typeName == null) {
            return outline.types();
        }
        List<Class<?>> classes = resolvers().stream()
                .map(resolver -> resolver.payloadClasses(typeName, loader))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (!classes.isEmpty() && classes.size() != outline.roles().size()) {
            List<String> kinds = List.of("a topic", "a service", "an action");
            throw invalid(typeName + " is the type of " + kinds.get(classes.size() - 1) + ", not of "
                    + kinds.get(outline.roles().size() - 1));
        }
        return classes.stream().<PayloadType<?>>map(PayloadType::of).toList();
    }

    /** Returns what the interface would start with, or throws if a callback does not fit. */
    Settled settle(Declaration declaration, Collection<Slot.Filled> callbacks) {
        Outline outline = declaration.outline;
        List<PayloadType<?>> declared = declared(outline);
        boolean fixed = !outline.types().isEmpty();
        String typeName = outline.typeName();
        List<PayloadType<?>> types = new ArrayList<>();
        for (int i = 0; i < outline.roles().size(); i++) {
            PayloadType<?> chosen = declared.isEmpty() ? null : declared.get(i);
            boolean open = !fixed;
            for (Slot.Filled callback : callbacks) {
                PayloadType<?> own =
                        i < callback.types().size() ? callback.types().get(i) : UNUSED;
                if (own.equals(UNUSED)) {
                    continue;
                }
                if (chosen == null || (open && haveSameFields(raw(chosen), raw(own)))) {
                    chosen = own;
                } else if (!(i == 0 ? isAssignable(own, chosen) : isAssignable(chosen, own))) {
                    throw invalid("The " + outline.roles().get(i) + " of the " + declaration + " is " + chosen
                            + ", but its callback has " + own);
                }
                open = false;
                typeName = fixed ? typeName : agree(declaration, typeName, own);
            }
            types.add(chosen != null ? chosen : PayloadType.of(Void.class));
        }
        return new Settled(Optional.ofNullable(typeName), types);
    }

    /** Returns the type name so far, or that of the payload's class. The two must not differ. */
    private @Nullable String agree(Declaration declaration, @Nullable String typeName, PayloadType<?> payload) {
        Optional<String> own = resolvers().stream()
                .flatMap(resolver -> resolver.typeNameOf(raw(payload), declaration.outline.type()).stream())
                .findFirst();
        if (own.isPresent() && typeName != null && !typeName.equals(own.get())) {
            throw invalid("The type of the " + declaration + " is " + typeName + ", but its callback has " + payload
                    + ", which belongs to " + own.get());
        }
        return own.orElse(typeName);
    }

    private static boolean isAssignable(PayloadType<?> to, PayloadType<?> from) {
        JavaType target = javaType(to);
        return target.equals(javaType(from))
                || (to.type() instanceof Class<?> plain && plain.isAssignableFrom(raw(from)));
    }

    /** A record of the user's own may stand in for the one that a type name resolves to. */
    private static boolean haveSameFields(Class<?> known, Class<?> own) {
        if (!known.isRecord() || !own.isRecord()) {
            return known == own || (isSequence(known) && isSequence(own));
        }
        RecordComponent[] expected = known.getRecordComponents();
        RecordComponent[] found = own.getRecordComponents();
        return expected.length == found.length
                && IntStream.range(0, found.length)
                        .allMatch(i -> expected[i].getName().equals(found[i].getName())
                                && haveSameFields(expected[i].getType(), found[i].getType()));
    }

    private static boolean isSequence(Class<?> type) {
        return type.isArray() || type == List.class;
    }

    private static JavaType javaType(PayloadType<?> type) {
        return TypeFactory.defaultInstance().constructType(type.type());
    }

    private static Class<?> raw(PayloadType<?> type) {
        return javaType(type).getRawClass();
    }

    private synchronized List<TypeResolver> resolvers() {
        if (resolvers == null) {
            List<TypeResolver> found = new ArrayList<>();
            ServiceScan.run(TypeResolver.class, found::add)
                    .forEach(fault -> LoggerFactory.getLogger(Signatures.class)
                            .warn("A type resolver failed to load: {}", fault));
            resolvers = found;
        }
        return resolvers;
    }

    private static InterfaceException invalid(String message) {
        return new InterfaceException(ErrorCode.INVALID_ARGUMENT, message);
    }
}
