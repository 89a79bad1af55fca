package io.polywire.internal.chain;

import io.polywire.Definition;
import io.polywire.ErrorCode;
import io.polywire.Interceptor;
import io.polywire.InterfaceException;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceType;
import io.polywire.PayloadType;
import io.polywire.Qos;
import io.polywire.Topic;
import io.polywire.internal.codec.PayloadCodec;
import io.polywire.internal.events.InterfaceEvents;
import io.polywire.internal.statistics.Ledger;
import io.polywire.internal.threads.Threads;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.Endpoint;
import io.polywire.spi.LocalEndpoint;
import io.polywire.spi.Settings;
import java.util.List;
import java.util.Optional;

/** Everything that is fixed when an interface is created. Immutable. */
public final class InterfaceSpec {
    private final String id = Owner.randomId();
    private final Owner owner;
    private final InterfaceType type;
    private final Definition definition;
    private final InterfaceOptions options;
    private final Settings settings;
    private final String name;
    private final Ledger ledger;
    private final InterfaceEvents events;

    public InterfaceSpec(
            Owner owner, InterfaceType type, Definition definition, InterfaceOptions options, Settings settings) {
        this.owner = owner;
        this.type = type;
        this.definition = definition;
        this.options = options;
        this.settings = settings;
        this.name = absoluteName(definition.name(), options, owner.name());
        this.ledger = new Ledger(type, name);
        this.events = new InterfaceEvents(owner.events(), owner.threads(), ledger, type, name);
    }

    /** A relative name belongs to the module that the options name, or else to the factory's. */
    public static String absoluteName(String name, InterfaceOptions options, String factoryModule) {
        return name.startsWith("/") ? name : "/" + options.module().orElse(factoryModule) + "/" + name;
    }

    public InterfaceType type() {
        return type;
    }

    public String name() {
        return name;
    }

    public Definition definition() {
        return definition;
    }

    public InterfaceOptions options() {
        return options;
    }

    public Settings settings() {
        return settings;
    }

    public Threads threads() {
        return owner.threads();
    }

    public InterfaceEvents events() {
        return events;
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Returns the interceptors of a client or a server, for calls or for goals. */
    public List<Interceptor> interceptors() {
        return type == InterfaceType.CLIENT || type == InterfaceType.ACTION_CLIENT
                ? owner.clientInterceptors()
                : owner.serverInterceptors();
    }

    public Qos qos() {
        return definition instanceof Topic<?> topic ? topic.qos() : Qos.reliable();
    }

    /** Returns the default codec of one of the definition's payloads. The role, such as "request", is for errors. */
    public <T> PayloadCodec<T> codec(String role, PayloadType<T> payload) {
        return new PayloadCodec<>(
                role + " of " + name,
                payload,
                owner.codecs().defaultFor(payload),
                settings.get(CoreSettings.MAX_MESSAGE_SIZE));
    }

    /** Returns whether this interface's options let it use the peer. */
    public boolean wants(Endpoint peer) {
        return picksByModuleId()
                ? options.moduleId().map(peer.moduleId()::equals).orElse(true)
                : true;
    }

    private boolean picksByModuleId() {
        return type == InterfaceType.CLIENT || type == InterfaceType.ACTION_CLIENT || type == InterfaceType.SUBSCRIBER;
    }

    /** Says how a peer differs from this interface, if they cannot work together. */
    public Optional<String> mismatch(Endpoint peer) {
        String typeName = definition.typeName().orElse("");
        if (!typeName.isEmpty() && !peer.typeName().isEmpty() && !typeName.equals(peer.typeName())) {
            return Optional.of("its type is " + typeName + ", but that of " + InterfaceEvents.describe(peer) + " is "
                    + peer.typeName());
        }
        boolean unmet = switch (type) {
            case PUBLISHER -> !offers(qos(), peer.qos());
            case SUBSCRIBER -> !offers(peer.qos(), qos());
            default -> false;
        };
        return unmet
                ? Optional.of("its QoS is " + terms(qos()) + ", but that of " + InterfaceEvents.describe(peer) + " is "
                        + terms(peer.qos()) + "; a publisher must offer what a subscriber asks for")
                : Optional.empty();
    }

    private static boolean offers(Qos offered, Qos asked) {
        return (offered.reliability() == Qos.Reliability.RELIABLE || asked.reliability() == Qos.Reliability.BEST_EFFORT)
                && (offered.durability() == Qos.Durability.TRANSIENT_LOCAL
                        || asked.durability() == Qos.Durability.VOLATILE);
    }

    private static String terms(Qos qos) {
        return qos.reliability() + " and " + qos.durability();
    }

    /** Describes this interface to a transport on which it uses this encoding. */
    public LocalEndpoint local(String encoding) {
        String moduleId = picksByModuleId() ? owner.id() : options.moduleId().orElse(owner.id());
        Endpoint endpoint = new Endpoint(
                id,
                type,
                name,
                owner.name(),
                moduleId,
                definition.typeName().orElse(""),
                encoding,
                qos(),
                settings.get(CoreSettings.MAX_MESSAGE_SIZE),
                false);
        return new LocalEndpoint(endpoint, definition, settings);
    }

    /** Returns the error for a use after close. */
    public InterfaceException closedError() {
        return new InterfaceException(ErrorCode.FAILED_PRECONDITION, "The " + this + " is closed");
    }

    @Override
    public String toString() {
        return InterfaceEvents.describe(type, name);
    }
}
