package io.polywire;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Options for one interface. Immutable. An option that does not apply to the interface's type is ignored. */
public final class InterfaceOptions {
    private static final InterfaceOptions DEFAULTS = new InterfaceOptions(new Values());

    /** What an action server does with a goal whose client has died or left. */
    public enum OrphanPolicy {
        /** Asks the handler to stop, as for an accepted cancel. This is the default. */
        CANCEL,
        /** Lets the goal run to its end. */
        CONTINUE
    }

    /** Changed only between its copy and the constructor, so the final field publishes it safely. */
    private static final class Values {
        List<ProtocolType> protocols = List.of();

        @Nullable
        String module;

        @Nullable
        String moduleId;

        CallOptions call = CallOptions.defaults();
        boolean failFast;
        OrphanPolicy orphanPolicy = OrphanPolicy.CANCEL;
        Map<String, String> settings = Map.of();

        Values copy() {
            Values copy = new Values();
            copy.protocols = protocols;
            copy.module = module;
            copy.moduleId = moduleId;
            copy.call = call;
            copy.failFast = failFast;
            copy.orphanPolicy = orphanPolicy;
            copy.settings = settings;
            return copy;
        }
    }

    private final Values values;

    private InterfaceOptions(Values values) {
        this.values = values;
    }

    private InterfaceOptions with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new InterfaceOptions(copy);
    }

    /** Returns the options that change nothing. */
    public static InterfaceOptions defaults() {
        return DEFAULTS;
    }

    /** Returns a copy that uses only these transports, in this order, in place of the factory's chain. */
    public InterfaceOptions withProtocols(ProtocolType... protocols) {
        if (protocols.length == 0) {
            throw new InterfaceException(ErrorCode.INVALID_ARGUMENT, "withProtocols needs at least one transport");
        }
        return with(copy -> copy.protocols = List.copyOf(new LinkedHashSet<>(List.of(protocols))));
    }

    /** Returns a copy in which a relative name belongs to this module and not to the factory's. */
    public InterfaceOptions withModule(String name) {
        return with(copy -> copy.module = Names.checkModule(name));
    }

    /**
     * Returns a copy with a module id. A client then calls only the replica with this id, and a subscriber hears only
     * publishers with it. A server or a publisher takes this id in place of its factory's.
     */
    public InterfaceOptions withModuleId(String id) {
        return with(copy -> copy.moduleId = Names.checkLabel("module id", id));
    }

    /** Returns a copy with this time limit for calls, and for a goal's acceptance, in place of {@code call_timeout}. */
    public InterfaceOptions withTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new InterfaceException(ErrorCode.INVALID_ARGUMENT, "A timeout must be positive, not " + timeout);
        }
        return with(copy -> copy.call = copy.call.withTimeout(timeout));
    }

    /** Returns a copy whose calls and goals all carry this entry. {@link CallOptions#withMetadata} has the rules. */
    public InterfaceOptions withMetadata(String key, String value) {
        return with(copy -> copy.call = copy.call.withMetadata(key, value));
    }

    /**
     * Returns a copy that does not wait for what is missing: creating the interface fails if no transport of its chain
     * is up, and a call fails at once if no server is reachable.
     */
    public InterfaceOptions withFailFast(boolean failFast) {
        return with(copy -> copy.failFast = failFast);
    }

    /** Returns a copy that tells an action server what to do with a goal whose client is gone. */
    public InterfaceOptions withOrphanPolicy(OrphanPolicy policy) {
        return with(copy -> copy.orphanPolicy = Objects.requireNonNull(policy, "policy"));
    }

    /**
     * Returns a copy with a setting for this interface alone, such as {@code uds.socket_path}. It is checked when the
     * interface is created.
     */
    public InterfaceOptions withSetting(String key, String value) {
        return withSettings(() -> Map.of(key, value));
    }

    /** Like {@link #withSetting(String, String)}, from a value as in {@link InterfaceFactory.Builder#setting(String, Object)}. */
    public InterfaceOptions withSetting(String key, Object value) {
        return withSetting(key, SettingForm.of(key, value));
    }

    /** Returns a copy with these settings for this interface alone. */
    public InterfaceOptions withSettings(TransportSettings settings) {
        Map<String, String> more = new HashMap<>(values.settings);
        more.putAll(settings.asMap());
        return with(copy -> copy.settings = Map.copyOf(more));
    }

    /** Returns the transports that were named; empty for the factory's chain. */
    public List<ProtocolType> protocols() {
        return values.protocols;
    }

    /** Returns the module of a relative name, if one was given. */
    public Optional<String> module() {
        return Optional.ofNullable(values.module);
    }

    /** Returns the module id, if one was given. */
    public Optional<String> moduleId() {
        return Optional.ofNullable(values.moduleId);
    }

    /** Returns the time limit and metadata of calls. */
    public CallOptions callOptions() {
        return values.call;
    }

    /** Returns whether the interface fails where it would otherwise wait. */
    public boolean failFast() {
        return values.failFast;
    }

    /** Returns what becomes of a goal whose client is gone. */
    public OrphanPolicy orphanPolicy() {
        return values.orphanPolicy;
    }

    /** Returns the settings of this interface alone. */
    public Map<String, String> settings() {
        return values.settings;
    }
}
