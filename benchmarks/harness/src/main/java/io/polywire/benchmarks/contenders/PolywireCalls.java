package io.polywire.benchmarks.contenders;

import io.polywire.Client;
import io.polywire.RequestHandler;
import io.polywire.Service;
import io.polywire.benchmarks.harness.CallContender;
import io.polywire.benchmarks.harness.Stage;
import io.polywire.benchmarks.harness.Step;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Function;

/**
 * Blocking calls through Polywire's public API.
 *
 * @param setup the settings
 * @param service what is called
 * @param handler the server's handler
 * @param caller makes the step, which calls once and checks the reply
 */
public record PolywireCalls<Q, R>(
        PolywireSetup setup, Service<Q, R> service, RequestHandler<Q, R> handler, Function<Client<Q, R>, Step> caller)
        implements CallContender {
    /** A request. */
    public record Add(long a, long b) {}

    /** A reply. */
    public record Sum(long sum) {}

    /** Returns calls with JSON records both ways. */
    public static PolywireCalls<Add, Sum> json(PolywireSetup setup) {
        return new PolywireCalls<>(
                setup,
                Service.of("/benchmark/add", Add.class, Sum.class),
                request -> new Sum(request.a() + request.b()),
                client -> sequence -> Step.expect(
                        sequence + 1, client.call(new Add(sequence, 1)).sum()));
    }

    /** Returns calls that echo a {@code byte[]} of this size, which is at least 8. */
    public static PolywireCalls<byte[], byte[]> bytes(PolywireSetup setup, int size) {
        Service<byte[], byte[]> echo = Service.of("/benchmark/echo", byte[].class, byte[].class);
        return new PolywireCalls<>(setup, echo, request -> request, client -> {
            ByteBuffer request = ByteBuffer.allocate(size);
            return sequence -> {
                byte[] reply =
                        client.call(request.putLong(size - Long.BYTES, sequence).array());
                Step.expect(sequence, ByteBuffer.wrap(reply).getLong(size - Long.BYTES));
            };
        });
    }

    @Override
    public void serve(Stage stage) throws IOException {
        setup.open(stage, true).createServer(service, handler);
    }

    @Override
    public Step connect(Stage stage) throws IOException {
        Client<Q, R> client = setup.open(stage, false).createClient(service);
        if (!client.awaitReady(Duration.ofSeconds(60))) {
            throw new IOException("No server for " + service.name() + " appeared");
        }
        return caller.apply(client);
    }
}
