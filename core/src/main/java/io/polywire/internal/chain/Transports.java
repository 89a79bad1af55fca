package io.polywire.internal.chain;

import io.polywire.ErrorCode;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.internal.settings.CheckedSettings;
import io.polywire.internal.settings.SettingSources;
import io.polywire.internal.threads.Deadlines;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Setting;
import io.polywire.spi.TransportProvider;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A factory's transports and chains. It tells the attached interfaces when a transport comes or goes. */
public final class Transports {
    /** How long a slow starter delays an interface that has another transport to use meanwhile. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Loading a transport's classes on a busy machine takes time beyond its own limit for connecting. */
    private static final long LOADING_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Owner owner;
    private final InstalledProviders installed;
    private final SettingSources sources;
    private final Set<Attachment> attachments = ConcurrentHashMap.newKeySet();

    // Guarded by this.
    private final Map<ProtocolType, TransportSlot> slots = new HashMap<>();
    private final List<ProtocolType> defaultOrder = new ArrayList<>();
    private final Map<InterfaceType, List<ProtocolType>> ownChains;
    /** Also those that were unregistered, whose ids and keys stay valid in the settings. */
    private final Map<ProtocolType, TransportProvider> known = new LinkedHashMap<>();

    private CheckedSettings settings;
    private boolean closed;

    /** Checks the settings, and starts nothing yet. */
    public Transports(
            Owner owner, InstalledProviders installed, List<TransportProvider> byHand, SettingSources sources) {
        this.owner = owner;
        this.installed = installed;
        this.sources = sources;
        Map<ProtocolType, TransportProvider> providers = new LinkedHashMap<>();
        Stream.concat(installed.providers().stream(), byHand.stream())
                .forEach(provider -> providers.put(provider.protocol(), provider));
        settings = check(sources, providers.values());
        ChainSettings chains = new ChainSettings(providers.keySet());
        ownChains = chains.read(settings);
        defaultOrder.addAll(chains.defaultOrder(settings));
        providers.values().forEach(this::add);
    }

    private static CheckedSettings check(SettingSources sources, Collection<TransportProvider> providers) {
        List<Setting<?>> declared = new ArrayList<>(CoreSettings.all());
        declared.addAll(new ChainSettings(
                        providers.stream().map(TransportProvider::protocol).toList())
                .all());
        providers.forEach(provider -> declared.addAll(provider.settings()));
        return CheckedSettings.check(sources, declared);
    }

    private TransportSlot add(TransportProvider provider) {
        TransportSlot slot = new TransportSlot(provider, owner, settings, changed -> changed(changed.protocol()));
        slots.put(provider.protocol(), slot);
        known.put(provider.protocol(), provider);
        if (!defaultOrder.contains(provider.protocol())) {
            defaultOrder.add(provider.protocol());
        }
        return slot;
    }

    /** Starts, in the background, the transports that the chains name. */
    public synchronized void start() {
        installed
                .faults()
                .forEach(fault -> owner.events()
                        .emit(InterfaceEvent.Kind.TRANSPORT_LOST, null, "A transport failed to load: " + fault));
        for (ProtocolType absent : settings.configuredButAbsent()) {
            if (slots.containsKey(absent)) {
                continue;
            }
            owner.events()
                    .emit(
                            InterfaceEvent.Kind.TRANSPORT_LOST,
                            absent,
                            "The transport " + absent + " has settings but is " + installed.whyAbsent(absent));
        }
        inSomeChain().forEach(TransportSlot::want);
    }

    public synchronized CheckedSettings settings() {
        return settings;
    }

    public void register(TransportProvider provider) {
        synchronized (this) {
            Map<ProtocolType, TransportProvider> all = new LinkedHashMap<>(known);
            all.put(provider.protocol(), provider);
            settings = check(sources, all.values());
        }
        unregister(provider.protocol());
        TransportSlot slot;
        synchronized (this) {
            if (closed) {
                return;
            }
            slot = add(provider);
        }
        if (attachments.stream().anyMatch(attachment -> attachment.includes(provider.protocol()))) {
            awaitFirstAttempts(List.of(slot));
            changed(provider.protocol());
        }
    }

    public void unregister(ProtocolType protocol) {
        TransportSlot slot;
        synchronized (this) {
            slot = slots.remove(protocol);
        }
        if (slot != null) {
            slot.close();
            slot.awaitClosed();
        }
    }

    public synchronized void setChain(InterfaceType type, List<ProtocolType> protocols) {
        if (protocols.isEmpty()) {
            throw new InterfaceException(
                    ErrorCode.INVALID_ARGUMENT, "The chain for " + type + " needs at least one transport");
        }
        ownChains.put(type, List.copyOf(new LinkedHashSet<>(protocols)));
    }

    /** Returns the chain that the user has set for this type; empty for the default one. */
    synchronized List<ProtocolType> ownChain(InterfaceType type) {
        return ownChains.getOrDefault(type, List.of());
    }

    /** Returns every transport that a chain could hold, in its order, usable or not. */
    synchronized List<ProtocolType> order(List<ProtocolType> ownChain) {
        return ownChain.isEmpty() ? List.copyOf(defaultOrder) : ownChain;
    }

    /** Returns the transport's slot if it takes part in this chain. */
    synchronized Optional<TransportSlot> member(List<ProtocolType> ownChain, ProtocolType protocol) {
        return Optional.ofNullable(slots.get(protocol))
                .filter(slot -> ownChain.isEmpty() ? slot.whyNotByDefault().isEmpty() : ownChain.contains(protocol));
    }

    List<TransportSlot> members(List<ProtocolType> ownChain) {
        return order(ownChain).stream()
                .flatMap(protocol -> member(ownChain, protocol).stream())
                .toList();
    }

    /** Returns the transports that take part in the chain of some type of interface. */
    List<TransportSlot> inSomeChain() {
        return Stream.of(InterfaceType.values())
                .flatMap(type -> members(ownChain(type)).stream())
                .distinct()
                .toList();
    }

    /** Says why a transport takes no part in a chain. */
    synchronized String whyNoMember(ProtocolType protocol) {
        TransportSlot slot = slots.get(protocol);
        return slot == null
                ? installed.whyAbsent(protocol)
                : slot.whyNotByDefault().orElse("not in the chain");
    }

    /** Starts these transports and waits until each is up or has failed once, but only briefly once any is up. */
    synchronized void awaitFirstAttempts(List<TransportSlot> wanted) {
        wanted.forEach(TransportSlot::want);
        long longest = settings.get(CoreSettings.CONNECT_TIMEOUT).toNanos() + LOADING_NANOS;
        Deadlines.despiteInterrupt(() -> {
            for (TransportSlot slot : wanted) {
                Deadlines.await(
                        this, slot.want() + PATIENCE_NANOS, () -> slot.state().settled());
            }
            for (TransportSlot slot : wanted) {
                Deadlines.await(
                        this,
                        slot.want() + longest,
                        () -> slot.state().settled()
                                || wanted.stream()
                                        .anyMatch(other -> other.state().uptime() != null));
            }
        });
    }

    void attach(Attachment attachment) {
        attachments.add(attachment);
    }

    void detach(Attachment attachment) {
        attachments.remove(attachment);
    }

    private void changed(ProtocolType protocol) {
        synchronized (this) {
            notifyAll();
        }
        // Traffic moves to the next transport first, because closing bindings on a dead medium may take a while.
        attachments.forEach(attachment -> attachment.withdrawIfLost(protocol));
        attachments.forEach(attachment -> attachment.reconcile(protocol));
    }

    public void close() {
        List<TransportSlot> all;
        synchronized (this) {
            closed = true;
            all = List.copyOf(slots.values());
            slots.clear();
        }
        all.forEach(TransportSlot::close);
        all.forEach(TransportSlot::awaitClosed);
    }
}
