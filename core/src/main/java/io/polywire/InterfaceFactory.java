package io.polywire;

import io.polywire.spi.TransportProvider;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Creates a module's servers, clients, publishers and subscribers, and owns their threads and connections. Thread-safe.
 * Two factories are independent, also in one JVM. Its threads are daemons: {@link #awaitClose()} keeps a server alive.
 *
 * <p>A {@code create} method throws {@link ProtocolUnavailableException} if no transport of the chain is installed,
 * configured and in order. One that merely cannot be reached yet, such as a broker that is down, is taken up when it
 * appears.
 */
public interface InterfaceFactory extends AutoCloseable {
    /** The module id of a factory that was given none. */
    String DEFAULT_MODULE_ID = "default";

    /**
     * Returns a factory set up by system properties, the environment and the file that they name, if any.
     *
     * @throws InterfaceException if the name or a setting is not valid
     */
    static InterfaceFactory create(String moduleName) {
        return builder(moduleName).build();
    }

    /** Starts setting up a factory. The module name starts the relative names of its interfaces. */
    static Builder builder(String moduleName) {
        return new Builder(moduleName);
    }

    /** Returns the module name. */
    String moduleName();

    /** Returns the module id. */
    String moduleId();

    /**
     * Serves a service on every usable transport of the chain.
     *
     * @throws InterfaceException with {@link ErrorCode#ALREADY_EXISTS} if a server has this name and module id
     */
    default <Q, R> Server createServer(Service<Q, R> service, RequestHandler<Q, R> handler) {
        return createServer(service, handler, InterfaceOptions.defaults());
    }

    /** Like {@link #createServer(Service, RequestHandler)}, with options. */
    <Q, R> Server createServer(Service<Q, R> service, RequestHandler<Q, R> handler, InterfaceOptions options);

    /** Like {@link #createServer(Service, RequestHandler)}, for a handler that answers later. */
    default <Q, R> Server createAsyncServer(Service<Q, R> service, AsyncRequestHandler<Q, R> handler) {
        return createAsyncServer(service, handler, InterfaceOptions.defaults());
    }

    /** Like {@link #createAsyncServer(Service, AsyncRequestHandler)}, with options. */
    <Q, R> Server createAsyncServer(Service<Q, R> service, AsyncRequestHandler<Q, R> handler, InterfaceOptions options);

    /** Returns a client. Its server need not be running yet. */
    default <Q, R> Client<Q, R> createClient(Service<Q, R> service) {
        return createClient(service, InterfaceOptions.defaults());
    }

    /** Like {@link #createClient(Service)}, with options. */
    <Q, R> Client<Q, R> createClient(Service<Q, R> service, InterfaceOptions options);

    /** Returns a publisher, which reaches every subscriber that shares a transport with it. */
    default <M> Publisher<M> createPublisher(Topic<M> topic) {
        return createPublisher(topic, InterfaceOptions.defaults());
    }

    /** Like {@link #createPublisher(Topic)}, with options. */
    <M> Publisher<M> createPublisher(Topic<M> topic, InterfaceOptions options);

    /**
     * Subscribes on every usable transport of the chain. The callback gets each publisher's messages once and in order.
     * It may block, and its runs never overlap. If it throws, that is reported and the next message still comes.
     */
    default <M> Subscriber createSubscriber(Topic<M> topic, Consumer<M> callback) {
        return createSubscriber(topic, callback, InterfaceOptions.defaults());
    }

    /** Like {@link #createSubscriber(Topic, Consumer)}, with options. */
    <M> Subscriber createSubscriber(Topic<M> topic, Consumer<M> callback, InterfaceOptions options);

    /**
     * Serves an action on every usable transport of the chain.
     *
     * @throws InterfaceException with {@link ErrorCode#ALREADY_EXISTS} if an action server has this name and module id
     */
    default <G, F, R> ActionServer createActionServer(Action<G, F, R> action, ActionHandler<G, F, R> handler) {
        return createActionServer(action, handler, InterfaceOptions.defaults());
    }

    /** Like {@link #createActionServer(Action, ActionHandler)}, with options. */
    <G, F, R> ActionServer createActionServer(
            Action<G, F, R> action, ActionHandler<G, F, R> handler, InterfaceOptions options);

    /** Returns an action client. Its server need not be running yet. */
    default <G, F, R> ActionClient<G, F, R> createActionClient(Action<G, F, R> action) {
        return createActionClient(action, InterfaceOptions.defaults());
    }

    /** Like {@link #createActionClient(Action)}, with options. */
    <G, F, R> ActionClient<G, F, R> createActionClient(Action<G, F, R> action, InterfaceOptions options);

    /**
     * Declares an interface. It starts now if the blueprint has all its callbacks. Otherwise it is pending: no peer sees
     * it until {@link #bindPendingCallback} or {@link #registerAnnotated} supplies the rest.
     *
     * @return the interface, if it has started
     * @throws InterfaceException if a callback does not fit, or one of this name and type is pending already
     */
    Optional<InterfaceHandle> createFromBlueprint(Blueprint blueprint);

    /**
     * Declares the {@code services}, {@code topics} and {@code actions} of a JSON file as pending servers, subscribers
     * and action servers. Call it before {@link #registerAnnotated}.
     *
     * @throws InterfaceException naming the file, the line and the cause; nothing is then declared
     */
    void loadInterfaces(Path file);

    /**
     * Gives a pending interface callbacks, each in place of any of its kind, and starts it if it has them all now. If
     * it cannot start, this throws as a {@code create} method does, and it stays pending with its callbacks.
     *
     * @param name absolute, or relative as it was declared
     * @return the interface, if it has started
     * @throws InterfaceException with {@link ErrorCode#NOT_FOUND} if nothing of this name is pending, and with {@link
     *     ErrorCode#INVALID_ARGUMENT} if a callback does not fit
     */
    Optional<InterfaceHandle> bindPendingCallback(String name, Callback callback, Callback... more);

    /**
     * Starts an interface for each {@link RemoteService}, {@link RemoteSubscriber} and {@link RemoteAction} method of
     * an object, inherited ones too. A method binds to the pending interface of its name, if there is one, and what that
     * declares outranks the annotation. Either all start or none does.
     *
     * @return the interfaces, in the order of their methods' names
     * @throws InterfaceException naming every method whose signature is wrong, or as a {@code create} method does
     */
    List<InterfaceHandle> registerAnnotated(Object target);

    /**
     * Tries again to start the pending interfaces that have all their callbacks. Only one whose start has failed needs
     * this, since the last callback starts an interface.
     *
     * @return for the absolute name of each that was pending, whether it has started now
     */
    Map<String, Boolean> processPendingInterfaces();

    /** Returns the absolute name of each pending interface. */
    List<String> listPending();

    /** Returns whether an interface of this name, absolute or relative as it was declared, is pending. */
    boolean hasPending(String name);

    /** Returns how many interfaces are pending. */
    default int getPendingCount() {
        return listPending().size();
    }

    /**
     * Adds a transport, in place of any with the same id. Interfaces whose chain includes it take it up. A third party's
     * transport can be given settings only if {@link Builder#provider} or the class path has made its keys known.
     */
    void registerProvider(TransportProvider provider);

    /** Stops and removes a transport, if it is there. Interfaces carry on with the rest of their chain. */
    void unregisterProvider(ProtocolType protocol);

    /** Sets the chain of interfaces of this type that are created from now on. */
    void setFallbackChain(InterfaceType type, List<ProtocolType> protocols);

    /**
     * Returns the transports that work now, in the order of the default chain. It starts those that are configured, and
     * waits for their first attempt as a {@code create} method does.
     */
    List<ProtocolType> getAvailableProtocols();

    /**
     * Lists the servers, action servers, publishers and subscribers that are there now, this factory's too, by name.
     * Once the transports of the factory's chains have made their first attempt, those that work are asked, side by side
     * and each listens for at most this long. One that fails to answer is reported as an event and left out.
     *
     * @throws ProtocolUnavailableException if none works
     */
    List<DiscoveredInterface> discover(Duration timeout);

    /**
     * Says which transports work and why the others do not, which settings are in force, and which files dead processes
     * have left. It waits for the first attempt of each transport of the factory's chains.
     */
    Diagnosis diagnose();

    /**
     * Returns what this factory's interfaces have done, by name and type. Of the names that have no open interface, the
     * 1,024 that closed last are kept. It works after {@code close()} too.
     */
    List<InterfaceStatistics> statistics();

    /**
     * Adds a listener. It gets later events in order, one at a time, and may block; while 1,024 events wait, further
     * ones are only logged.
     */
    void addListener(Consumer<InterfaceEvent> listener);

    /** Removes a listener, if it is there. */
    void removeListener(Consumer<InterfaceEvent> listener);

    /** Waits until the factory has closed, as it does when the JVM shuts down, or until the thread is interrupted. */
    void awaitClose();

    /**
     * Closes every interface and transport, and leaves no thread, descriptor or file. Called from one of the factory's
     * own callbacks, it returns at once and finishes in the background, so that the callback can still answer.
     */
    @Override
    void close();

    /** Sets up a factory. Not thread-safe. */
    final class Builder {
        private final String moduleName;
        private final Map<String, String> settings = new LinkedHashMap<>();
        private final List<TransportProvider> providers = new ArrayList<>();
        private final List<Consumer<InterfaceEvent>> listeners = new ArrayList<>();
        private final List<Interceptor> clientInterceptors = new ArrayList<>();
        private final List<Interceptor> serverInterceptors = new ArrayList<>();
        private String moduleId = DEFAULT_MODULE_ID;
        private @Nullable Path configFile;

        private Builder(String moduleName) {
            this.moduleName = Names.checkModule(moduleName);
        }

        /** Sets the id that tells replicas of a module apart. Servers of one name need different ids. */
        public Builder moduleId(String moduleId) {
            this.moduleId = Names.checkLabel("module id", moduleId);
            return this;
        }

        /** Sets one setting, such as {@code call_timeout} to {@code 500ms}. It outranks every other source. */
        public Builder setting(String key, String value) {
            settings.put(Objects.requireNonNull(key, "key"), Objects.requireNonNull(value, key));
            return this;
        }

        /**
         * Sets one setting from a value whose {@code toString()} it reads, such as a path, a number or a {@code
         * Duration}, or from a collection of those. A bare number is seconds where the setting is a duration.
         */
        public Builder setting(String key, Object value) {
            return setting(key, SettingForm.of(key, value));
        }

        /** Sets what a transport's typed builder holds. */
        public Builder settings(TransportSettings typed) {
            typed.asMap().forEach(this::setting);
            return this;
        }

        /** Names a JSON or {@code .properties} file of settings, in place of the one in {@code POLYWIRE_CONFIG}. */
        public Builder configFile(Path file) {
            this.configFile = Objects.requireNonNull(file, "file");
            return this;
        }

        /** Adds a transport, in place of any with the same id on the class path. */
        public Builder provider(TransportProvider provider) {
            providers.add(Objects.requireNonNull(provider, "provider"));
            return this;
        }

        /** Adds a listener that gets every event from the start. */
        public Builder listener(Consumer<InterfaceEvent> listener) {
            listeners.add(Objects.requireNonNull(listener, "listener"));
            return this;
        }

        /** Adds an interceptor to every client and action client. They run in the order in which they were added. */
        public Builder clientInterceptor(Interceptor interceptor) {
            clientInterceptors.add(Objects.requireNonNull(interceptor, "interceptor"));
            return this;
        }

        /** Adds an interceptor to every server and action server. They run in the order in which they were added. */
        public Builder serverInterceptor(Interceptor interceptor) {
            serverInterceptors.add(Objects.requireNonNull(interceptor, "interceptor"));
            return this;
        }

        /**
         * Returns the factory. This waits for no transport.
         *
         * @throws InterfaceException naming the key and its source, if a setting is misspelt or has a bad value
         */
        public InterfaceFactory build() {
            return io.polywire.internal.factory.Factory.open(
                    moduleName,
                    moduleId,
                    settings,
                    configFile,
                    providers,
                    listeners,
                    clientInterceptors,
                    serverInterceptors);
        }
    }
}
