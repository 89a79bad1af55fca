package io.polywire.internal.factory;

import io.polywire.Action;
import io.polywire.ActionClient;
import io.polywire.ActionHandler;
import io.polywire.ActionServer;
import io.polywire.AsyncRequestHandler;
import io.polywire.Blueprint;
import io.polywire.Callback;
import io.polywire.Client;
import io.polywire.Definition;
import io.polywire.Diagnosis;
import io.polywire.DiscoveredInterface;
import io.polywire.ErrorCode;
import io.polywire.Interceptor;
import io.polywire.InterfaceEvent;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceHandle;
import io.polywire.InterfaceOptions;
import io.polywire.InterfaceStatistics;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.Publisher;
import io.polywire.RequestHandler;
import io.polywire.Server;
import io.polywire.Service;
import io.polywire.Subscriber;
import io.polywire.Topic;
import io.polywire.internal.action.GoalClient;
import io.polywire.internal.action.GoalServer;
import io.polywire.internal.chain.ChainedInterface;
import io.polywire.internal.chain.InstalledProviders;
import io.polywire.internal.chain.InterfaceSpec;
import io.polywire.internal.chain.Owner;
import io.polywire.internal.chain.Survey;
import io.polywire.internal.chain.Transports;
import io.polywire.internal.codec.Codecs;
import io.polywire.internal.declare.Declarations;
import io.polywire.internal.events.EventBus;
import io.polywire.internal.service.ServiceClient;
import io.polywire.internal.service.ServiceServer;
import io.polywire.internal.settings.SettingSources;
import io.polywire.internal.threads.Deadlines;
import io.polywire.internal.threads.Threads;
import io.polywire.internal.topic.TopicPublisher;
import io.polywire.internal.topic.TopicSubscriber;
import io.polywire.spi.CoreSettings;
import io.polywire.spi.TransportProvider;
import io.polywire.spi.support.Escaping;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link InterfaceFactory}. It puts the parts together, and passes each method on to one of them. */
public final class Factory implements InterfaceFactory {
    private static final Duration LISTENER_PATIENCE = Duration.ofMillis(500);

    private final Owner owner;
    private final Transports transports;
    private final Survey survey;
    private final Declarations declarations = new Declarations(this);
    private final OpenInterfaces interfaces = new OpenInterfaces();
    private final Lifetime lifetime;

    private Factory(Owner owner, Transports transports) {
        this.owner = owner;
        this.transports = transports;
        this.survey = new Survey(owner, transports);
        this.lifetime = new Lifetime(owner.threads(), this::refuseWork, this::shutDown);
    }

    public static InterfaceFactory open(
            String moduleName,
            String moduleId,
            Map<String, String> settings,
            @Nullable Path configFile,
            List<TransportProvider> providers,
            List<Consumer<InterfaceEvent>> listeners,
            List<Interceptor> clientInterceptors,
            List<Interceptor> serverInterceptors) {
        SettingSources sources = SettingSources.gather(settings, configFile, System.getProperties(), System.getenv());
        Threads threads = new Threads("polywire-" + Escaping.printable(moduleName));
        try {
            Owner owner = new Owner(
                    moduleName,
                    moduleId,
                    Owner.randomId(),
                    threads,
                    new EventBus(threads, listeners),
                    new Codecs(),
                    List.copyOf(clientInterceptors),
                    List.copyOf(serverInterceptors));
            Factory factory = new Factory(owner, new Transports(owner, InstalledProviders.load(), providers, sources));
            if (factory.transports.settings().get(CoreSettings.CLOSE_ON_EXIT)) {
                factory.lifetime.endOnExit();
            }
            factory.transports.start();
            return factory;
        } catch (RuntimeException e) {
            threads.close();
            throw e;
        }
    }

    @Override
    public String moduleName() {
        return owner.name();
    }

    @Override
    public String moduleId() {
        return owner.id();
    }

    @Override
    public <Q, R> Server createServer(Service<Q, R> service, RequestHandler<Q, R> handler, InterfaceOptions options) {
        Objects.requireNonNull(handler, "handler");
        return open(ServiceServer.blocking(spec(InterfaceType.SERVER, service, options), service, handler));
    }

    @Override
    public <Q, R> Server createAsyncServer(
            Service<Q, R> service, AsyncRequestHandler<Q, R> handler, InterfaceOptions options) {
        Objects.requireNonNull(handler, "handler");
        return open(ServiceServer.async(spec(InterfaceType.SERVER, service, options), service, handler));
    }

    @Override
    public <Q, R> Client<Q, R> createClient(Service<Q, R> service, InterfaceOptions options) {
        return open(new ServiceClient<>(spec(InterfaceType.CLIENT, service, options), service));
    }

    @Override
    public <M> Publisher<M> createPublisher(Topic<M> topic, InterfaceOptions options) {
        return open(new TopicPublisher<>(spec(InterfaceType.PUBLISHER, topic, options), topic));
    }

    @Override
    public <M> Subscriber createSubscriber(Topic<M> topic, Consumer<M> callback, InterfaceOptions options) {
        Objects.requireNonNull(callback, "callback");
        return open(new TopicSubscriber<>(spec(InterfaceType.SUBSCRIBER, topic, options), topic, callback));
    }

    @Override
    public <G, F, R> ActionServer createActionServer(
            Action<G, F, R> action, ActionHandler<G, F, R> handler, InterfaceOptions options) {
        Objects.requireNonNull(handler, "handler");
        return open(new GoalServer<>(spec(InterfaceType.ACTION_SERVER, action, options), action, handler));
    }

    @Override
    public <G, F, R> ActionClient<G, F, R> createActionClient(Action<G, F, R> action, InterfaceOptions options) {
        return open(new GoalClient<>(spec(InterfaceType.ACTION_CLIENT, action, options), action));
    }

    private InterfaceSpec spec(InterfaceType type, Definition definition, InterfaceOptions options) {
        return new InterfaceSpec(
                owner, type, definition, options, transports.settings().overlay(options.settings()));
    }

    private <I extends ChainedInterface> I open(I created) {
        if (!interfaces.add(created)) {
            throw closedError();
        }
        Threads.aboutToBlock();
        created.open(transports, () -> interfaces.remove(created));
        return created;
    }

    private InterfaceException closedError() {
        return new InterfaceException(
                ErrorCode.FAILED_PRECONDITION, "The factory of the module " + owner.name() + " is closed");
    }

    private void checkOpen() {
        if (lifetime.isEnding()) {
            throw closedError();
        }
    }

    @Override
    public Optional<InterfaceHandle> createFromBlueprint(Blueprint blueprint) {
        checkOpen();
        return declarations.create(blueprint);
    }

    @Override
    public void loadInterfaces(Path file) {
        checkOpen();
        declarations.load(file, survey.known());
    }

    @Override
    public Optional<InterfaceHandle> bindPendingCallback(String name, Callback callback, Callback... more) {
        checkOpen();
        return declarations.bind(
                name, Stream.concat(Stream.of(callback), Stream.of(more)).toList());
    }

    @Override
    public List<InterfaceHandle> registerAnnotated(Object target) {
        checkOpen();
        return declarations.register(target, survey.known());
    }

    @Override
    public Map<String, Boolean> processPendingInterfaces() {
        return declarations.process();
    }

    @Override
    public List<String> listPending() {
        return declarations.names();
    }

    @Override
    public boolean hasPending(String name) {
        return declarations.has(name);
    }

    @Override
    public List<DiscoveredInterface> discover(Duration timeout) {
        checkOpen();
        return survey.discover(timeout);
    }

    @Override
    public Diagnosis diagnose() {
        checkOpen();
        return survey.diagnose();
    }

    @Override
    public void registerProvider(TransportProvider provider) {
        checkOpen();
        transports.register(provider);
    }

    @Override
    public void unregisterProvider(ProtocolType protocol) {
        transports.unregister(protocol);
    }

    @Override
    public void setFallbackChain(InterfaceType type, List<ProtocolType> protocols) {
        transports.setChain(type, protocols);
    }

    @Override
    public List<ProtocolType> getAvailableProtocols() {
        return survey.available();
    }

    @Override
    public List<InterfaceStatistics> statistics() {
        return interfaces.statistics();
    }

    @Override
    public void addListener(Consumer<InterfaceEvent> listener) {
        owner.events().add(listener);
    }

    @Override
    public void removeListener(Consumer<InterfaceEvent> listener) {
        owner.events().remove(listener);
    }

    @Override
    public void awaitClose() {
        lifetime.awaitEnd();
    }

    @Override
    public void close() {
        lifetime.end();
    }

    private void refuseWork() {
        interfaces.refuseMore();
        declarations.close();
    }

    private void shutDown() {
        try {
            interfaces.close(transports.settings().get(CoreSettings.CLOSE_GRACE));
        } finally {
            transports.close();
            owner.events().flush(Deadlines.after(LISTENER_PATIENCE));
            owner.threads().close();
        }
    }

    @Override
    public String toString() {
        return "factory of the module " + owner.name() + ", id " + owner.id();
    }
}
