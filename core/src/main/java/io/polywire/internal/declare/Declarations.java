package io.polywire.internal.declare;

import io.polywire.Blueprint;
import io.polywire.Callback;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceHandle;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.internal.chain.ChainedInterface;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.settings.Spelling;
import io.polywire.internal.settings.TextFile;
import io.polywire.spi.support.Escaping;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A factory's pending interfaces. Thread-safe. An interface leaves the table before it is started, outside the lock,
 * since starting waits for transports; if that fails, it is put back.
 */
public final class Declarations {
    private static final Logger LOG = LoggerFactory.getLogger(Declarations.class);

    private final InterfaceFactory factory;
    private final Signatures signatures = new Signatures();

    // Guarded by this.
    private final List<Declaration> pending = new ArrayList<>();
    /** Interfaces that methods started with no declaration to bind to, so that one that comes too late is noticed. */
    private final Map<ChainedInterface, AnnotatedObject.Offer> undeclared = new HashMap<>();

    private boolean closed;

    public Declarations(InterfaceFactory factory) {
        this.factory = factory;
    }

    public Optional<InterfaceHandle> create(Blueprint blueprint) {
        Declaration declared =
                new Declaration(Outline.of(blueprint), factory.moduleName()).with(blueprint.callbacks(), signatures);
        if (declared.isComplete()) {
            return Optional.of(declared.start(factory, signatures));
        }
        synchronized (this) {
            checkNew(declared, pending);
            pending.add(declared);
        }
        return Optional.empty();
    }

    public void load(Path file, Collection<ProtocolType> known) {
        List<MetadataFile.Entry> entries = MetadataFile.read(file, known);
        synchronized (this) {
            undeclared.keySet().removeIf(ChainedInterface::isClosing);
            List<Declaration> all = new ArrayList<>(pending);
            for (MetadataFile.Entry entry : entries) {
                try {
                    Declaration declared =
                            new Declaration(entry.outline(), factory.moduleName()).with(List.of(), signatures);
                    checkNew(declared, all);
                    checkInTime(declared);
                    all.add(declared);
                } catch (InterfaceException e) {
                    throw TextFile.fault(file, entry.line(), e.getMessage());
                }
            }
            pending.clear();
            pending.addAll(all);
        }
    }

    private static void checkNew(Declaration declared, List<Declaration> others) {
        if (others.stream()
                .anyMatch(
                        other -> other.name.equals(declared.name) && other.outline.type() == declared.outline.type())) {
            throw new InterfaceException(ErrorCode.ALREADY_EXISTS, "The " + declared + " is declared already");
        }
    }

    private void checkInTime(Declaration declared) {
        for (AnnotatedObject.Offer offer : undeclared.values()) {
            if (!matches(offer, List.of(declared)).isEmpty()) {
                throw new InterfaceException(
                        ErrorCode.FAILED_PRECONDITION,
                        offer.method() + " has started without this entry; load the file before registerAnnotated");
            }
        }
    }

    public Optional<InterfaceHandle> bind(String name, List<Callback> callbacks) {
        Declaration bound;
        synchronized (this) {
            List<Declaration> named = named(name, pending);
            InterfaceType type = Slot.fill(callbacks.get(0)).slot().type;
            Declaration before = named.stream()
                    .filter(declared -> declared.outline.type() == type)
                    .findFirst()
                    .or(() -> named.stream().findFirst())
                    .orElseThrow(() -> notPending(name));
            bound = before.with(callbacks, signatures);
            if (!bound.isComplete()) {
                pending.set(pending.indexOf(before), bound);
                return Optional.empty();
            }
            pending.remove(before);
        }
        return Optional.of(startOrPutBack(bound));
    }

    private InterfaceException notPending(String name) {
        return new InterfaceException(
                ErrorCode.NOT_FOUND,
                "No interface called '" + name + "' is pending"
                        + Spelling.nearest(name, names())
                                .map(nearest -> "; the nearest pending one is " + nearest)
                                .orElse(""));
    }

    private InterfaceHandle startOrPutBack(Declaration complete) {
        try {
            return complete.start(factory, signatures);
        } catch (RuntimeException e) {
            putBack(List.of(complete));
            throw e;
        }
    }

    private synchronized void putBack(List<Declaration> taken) {
        if (!closed) {
            pending.addAll(taken);
        }
    }

    public List<InterfaceHandle> register(Object target, Collection<ProtocolType> known) {
        AnnotatedObject object = new AnnotatedObject(target, known);
        Map<Declaration, AnnotatedObject.Offer> complete = new LinkedHashMap<>();
        Map<Declaration, Declaration> taken = new LinkedHashMap<>();
        synchronized (this) {
            for (AnnotatedObject.Offer offer : object.offers()) {
                object.attempt(offer.method(), () -> {
                    Optional<Declaration> entry = entryFor(offer);
                    Declaration bound = entry.map(declared -> declared.over(offer.outline()))
                            .orElseGet(() -> new Declaration(offer.outline(), factory.moduleName()))
                            .with(offer.callbacks(), signatures);
                    Declaration whole = bound.with(bound.defaultDecisions(), signatures);
                    if (whole.outline.type() != InterfaceType.SUBSCRIBER) {
                        checkNew(whole, List.copyOf(complete.keySet()));
                    }
                    complete.put(whole, offer);
                    entry.ifPresent(declared -> taken.put(whole, declared));
                });
            }
            object.checkFaultless();
            pending.removeAll(taken.values());
        }
        Map<Declaration, InterfaceHandle> started = new LinkedHashMap<>();
        try {
            complete.keySet().forEach(declared -> started.put(declared, declared.start(factory, signatures)));
        } catch (RuntimeException e) {
            started.values().forEach(InterfaceHandle::close);
            putBack(taken.values().stream().distinct().toList());
            throw e;
        }
        synchronized (this) {
            undeclared.keySet().removeIf(ChainedInterface::isClosing);
            complete.forEach((declared, offer) -> {
                if (!taken.containsKey(declared) && started.get(declared) instanceof ChainedInterface handle) {
                    undeclared.put(handle, offer);
                }
            });
        }
        return List.copyOf(started.values());
    }

    private Optional<Declaration> entryFor(AnnotatedObject.Offer offer) {
        List<Declaration> found = matches(offer, pending);
        if (found.size() > 1) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT, "it fits each of " + found + "; name one in its annotation");
        }
        return found.stream().findFirst();
    }

    private List<Declaration> matches(AnnotatedObject.Offer offer, List<Declaration> among) {
        List<Declaration> ofType = among.stream()
                .filter(declared -> declared.outline.type() == offer.outline().type())
                .toList();
        List<Declaration> exact = named(offer.outline().name(), ofType);
        return offer.named() || !exact.isEmpty()
                ? exact
                : ofType.stream()
                        .filter(declared -> offer.isSpeltLike(declared.name))
                        .toList();
    }

    /** A relative name is the factory's module's, or else one that was declared in these very words. */
    private List<Declaration> named(String name, List<Declaration> among) {
        String absolute = InterfaceSpec.absoluteName(name, InterfaceOptions.defaults(), factory.moduleName());
        List<Declaration> found = among.stream()
                .filter(declared -> declared.name.equals(absolute))
                .toList();
        return !found.isEmpty()
                ? found
                : among.stream()
                        .filter(declared -> declared.outline.name().equals(name))
                        .toList();
    }

    public Map<String, Boolean> process() {
        Map<String, Boolean> outcomes = new LinkedHashMap<>();
        List<Declaration> due;
        synchronized (this) {
            due = pending.stream().filter(Declaration::isComplete).toList();
            pending.forEach(declared -> outcomes.merge(declared.name, declared.isComplete(), Boolean::logicalAnd));
            pending.removeAll(due);
        }
        for (Declaration declared : due) {
            try {
                startOrPutBack(declared);
            } catch (InterfaceException e) {
                outcomes.put(declared.name, false);
                LOG.warn("{}", Escaping.printable("The " + declared + " stays pending: " + e.getMessage()));
            }
        }
        return Collections.unmodifiableMap(outcomes);
    }

    public synchronized List<String> names() {
        return pending.stream().map(declared -> declared.name).toList();
    }

    public synchronized boolean has(String name) {
        return !named(name, pending).isEmpty();
    }

    /** Forgets what is pending. */
    public synchronized void close() {
        closed = true;
        pending.clear();
        undeclared.clear();
    }
}
