package io.polywire.micrometer;

import static org.assertj.core.api.Assertions.assertThat;

import brave.Tracing;
import brave.handler.MutableSpan;
import brave.handler.SpanHandler;
import brave.propagation.TraceContext;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.brave.bridge.BraveCurrentTraceContext;
import io.micrometer.tracing.brave.bridge.BravePropagator;
import io.micrometer.tracing.brave.bridge.BraveTracer;
import io.micrometer.tracing.handler.DefaultTracingObservationHandler;
import io.micrometer.tracing.handler.PropagatingReceiverTracingObservationHandler;
import io.micrometer.tracing.handler.PropagatingSenderTracingObservationHandler;
import io.polywire.Action;
import io.polywire.Client;
import io.polywire.InterfaceFactory;
import io.polywire.Service;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.ScratchDirectory;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TraceTest {
    private static final Action<String, String, String> BAKE =
            Action.of("/bake", String.class, String.class, String.class);
    private static final Service<String, String> WEIGH = Service.of("/weigh", String.class, String.class);

    /** A finished span, as one line that another process can read. */
    private record Span(String label, String trace, String id, String parent) {
        static Span parse(String line) {
            List<String> words = List.of(line.split(" ", -1));
            return new Span(words.get(0), words.get(1), words.get(2), words.get(3));
        }
    }

    private static ObservationRegistry tracing(Consumer<String> finished) {
        Tracing brave = Tracing.newBuilder()
                .supportsJoin(false)
                .addSpanHandler(new SpanHandler() {
                    @Override
                    public boolean end(TraceContext context, MutableSpan span, Cause cause) {
                        finished.accept(span.kind() + ":" + span.name() + " " + span.traceId() + " " + span.id() + " "
                                + span.parentId());
                        return true;
                    }
                })
                .build();
        Tracer tracer = new BraveTracer(brave.tracer(), new BraveCurrentTraceContext(brave.currentTraceContext()));
        BravePropagator propagator = new BravePropagator(brave);
        ObservationRegistry registry = ObservationRegistry.create();
        registry.observationConfig()
                .observationHandler(new ObservationHandler.FirstMatchingCompositeObservationHandler(
                        new PropagatingSenderTracingObservationHandler<>(tracer, propagator),
                        new PropagatingReceiverTracingObservationHandler<>(tracer, propagator),
                        new DefaultTracingObservationHandler(tracer)));
        return registry;
    }

    private static InterfaceFactory open(String module, String folder, ObservationRegistry registry) {
        return InterfaceFactory.builder(module)
                .setting("chain", "uds")
                .setting("run_dir", folder)
                .setting("call_timeout", Wait.PATIENCE)
                .clientInterceptor(PolywireObservations.client(registry))
                .serverInterceptor(PolywireObservations.server(registry))
                .build();
    }

    /** The second process. Its handler calls back into the first. */
    public static final class Oven {
        private Oven() {}

        public static void main(String[] args) throws IOException {
            try (InterfaceFactory factory =
                    open("oven", args[0], tracing(span -> System.out.println("span " + span)))) {
                Client<String, String> scales = factory.createClient(WEIGH);
                factory.createActionServer(BAKE, goal -> "baked " + scales.call(goal.goal()));
                System.in.readAllBytes();
            }
        }
    }

    @Test
    void aTraceContinuesInAnotherProcessAndComesBack() {
        List<Span> spans = new CopyOnWriteArrayList<>();
        ObservationRegistry registry = tracing(line -> spans.add(Span.parse(line)));
        try (ScratchDirectory folder = ScratchDirectory.create();
                ChildJvm oven = ChildJvm.start(Oven.class, folder.path().toString());
                InterfaceFactory factory = open("baker", folder.path().toString(), registry)) {
            factory.createServer(WEIGH, what -> "1 kg of " + what);
            var bake = factory.createActionClient(BAKE);
            for (int order = 0; order < 2; order++) {
                assertThat(Observation.createNotStarted("order", registry)
                                .observe(() -> bake.execute("bread", step -> {})))
                        .isEqualTo("baked 1 kg of bread");
                spans.add(Span.parse(oven.awaitLine("span ")));
                spans.add(Span.parse(oven.awaitLine("span ")));
            }
            Wait.until(spans::toString, () -> spans.size() == 10);
        }

        Collection<List<Span>> traces =
                spans.stream().collect(Collectors.groupingBy(Span::trace)).values();
        assertThat(traces).hasSize(2);
        for (List<Span> trace : traces) {
            Map<String, Span> byParent = trace.stream().collect(Collectors.toMap(Span::parent, span -> span));
            assertThat(Stream.iterate(byParent.get("null"), Objects::nonNull, span -> byParent.get(span.id())))
                    .extracting(Span::label)
                    .containsExactly("null:order", "CLIENT:/bake", "SERVER:/bake", "CLIENT:/weigh", "SERVER:/weigh");
        }
    }
}
