package io.polywire.internal.chain;

import io.polywire.Diagnosis;
import io.polywire.DiscoveredInterface;
import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.ProtocolUnavailableException;
import io.polywire.internal.settings.CheckedSettings;
import io.polywire.internal.threads.Deadlines;
import io.polywire.internal.threads.Threads;
import io.polywire.spi.Endpoint;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Looks at a factory's transports from outside any interface: who is on them, and which of them work. */
public final class Survey {
    /** A transport may load its libraries at the first question, which takes time beyond its own limit. */
    private static final Duration SLACK = Duration.ofSeconds(10);

    private final Owner owner;
    private final Transports transports;

    public Survey(Owner owner, Transports transports) {
        this.owner = owner;
        this.transports = transports;
    }

    /** Returns the standard transports and the registered ones, in the order of the default chain. */
    public List<ProtocolType> known() {
        return transports.order(List.of());
    }

    /** Starts the transports that some chain includes, and waits until each is up or has failed once. */
    private List<TransportSlot> inUse() {
        List<TransportSlot> slots = transports.inSomeChain();
        slots.forEach(TransportSlot::want);
        slots.forEach(slot -> transports.awaitFirstAttempts(List.of(slot)));
        return slots;
    }

    /** Returns the transports that are up, of those that are configured or that some chain names. */
    public List<ProtocolType> available() {
        transports.awaitFirstAttempts(
                Stream.concat(transports.members(List.of()).stream(), transports.inSomeChain().stream())
                        .distinct()
                        .toList());
        return transports.members(known()).stream()
                .filter(slot -> slot.state().uptime() != null)
                .map(TransportSlot::protocol)
                .toList();
    }

    public List<DiscoveredInterface> discover(Duration timeout) {
        Threads.aboutToBlock();
        Map<ProtocolType, CompletableFuture<List<Endpoint>>> answers = new LinkedHashMap<>();
        for (TransportSlot slot : inUse()) {
            TransportSlot.Uptime uptime = slot.state().uptime();
            if (uptime != null) {
                answers.put(
                        slot.protocol(),
                        CompletableFuture.supplyAsync(
                                () -> uptime.transport.discover(timeout), owner.threads()::dedicate));
            }
        }
        if (answers.isEmpty()) {
            Map<ProtocolType, String> reasons = new LinkedHashMap<>();
            List<Diagnosis.TransportStatus> all = statuses();
            boolean anyInChain = all.stream().anyMatch(status -> status.state() != Diagnosis.State.UNUSED);
            all.stream()
                    .filter(status -> !anyInChain || status.state() != Diagnosis.State.UNUSED)
                    .forEach(status -> reasons.put(status.protocol(), status.reason()));
            throw new ProtocolUnavailableException("No transport can say who is there:", reasons);
        }
        long deadline = Deadlines.after(timeout) + SLACK.toNanos();
        Map<Object, Endpoint> endpoints = new LinkedHashMap<>();
        Map<Object, Map<ProtocolType, String>> encodings = new HashMap<>();
        answers.forEach((protocol, answer) -> {
            for (Endpoint endpoint : await(protocol, answer, deadline)) {
                Object key = List.of(endpoint.id(), endpoint.type(), endpoint.name());
                endpoints.putIfAbsent(key, endpoint);
                encodings.computeIfAbsent(key, absent -> new LinkedHashMap<>()).put(protocol, endpoint.encoding());
            }
        });
        return endpoints.entrySet().stream()
                .map(entry -> describe(entry.getValue(), encodings.getOrDefault(entry.getKey(), Map.of())))
                .sorted(Comparator.comparing(DiscoveredInterface::name)
                        .thenComparing(DiscoveredInterface::type)
                        .thenComparing(DiscoveredInterface::module)
                        .thenComparing(DiscoveredInterface::moduleId))
                .toList();
    }

    private List<Endpoint> await(ProtocolType protocol, CompletableFuture<List<Endpoint>> answer, long deadline) {
        try {
            return answer.get(Deadlines.remaining(deadline), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException e) {
            String reason = e.getCause() == null ? "no answer in time" : TransportSlot.explain(e.getCause());
            owner.events()
                    .emit(
                            InterfaceEvent.Kind.TRANSPORT_LOST,
                            protocol,
                            "The transport " + protocol + " cannot say who is there: " + reason);
            return List.of();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterfaceException(ErrorCode.CANCELLED, "The search for interfaces was interrupted", e);
        }
    }

    private static DiscoveredInterface describe(Endpoint endpoint, Map<ProtocolType, String> encodings) {
        return new DiscoveredInterface(
                endpoint.type(),
                endpoint.name(),
                endpoint.module(),
                endpoint.moduleId(),
                Optional.of(endpoint.typeName()).filter(name -> !name.isEmpty()),
                endpoint.qos(),
                endpoint.foreign(),
                encodings);
    }

    public Diagnosis diagnose() {
        Threads.aboutToBlock();
        CheckedSettings settings = transports.settings();
        List<Path> stale = StaleSockets.find(settings);
        return new Diagnosis(statuses(), settings.inForce(), stale);
    }

    private List<Diagnosis.TransportStatus> statuses() {
        Map<ProtocolType, TransportSlot.State> states = new HashMap<>();
        inUse().forEach(slot -> states.put(slot.protocol(), slot.state()));
        Set<ProtocolType> asked = new HashSet<>(transports.settings().configuredButAbsent());
        Arrays.stream(InterfaceType.values()).map(transports::ownChain).forEach(asked::addAll);
        return known().stream()
                .map(protocol -> {
                    TransportSlot.State state = states.get(protocol);
                    if (state == null) {
                        return new Diagnosis.TransportStatus(
                                protocol,
                                asked.contains(protocol) ? Diagnosis.State.FAILING : Diagnosis.State.UNUSED,
                                transports.whyNoMember(protocol));
                    }
                    return new Diagnosis.TransportStatus(
                            protocol,
                            state.uptime() != null ? Diagnosis.State.USABLE : Diagnosis.State.FAILING,
                            state.reason());
                })
                .toList();
    }
}
