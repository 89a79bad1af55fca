package io.polywire.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.polywire.Client;
import io.polywire.InterfaceFactory;
import io.polywire.Publisher;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The transport joins everybody's default chain, so it has to be cheap. */
class CostTest {
    @RegisterExtension
    final Site site = new Site();

    /** Makes a client that finds nobody, and then 1,000 interfaces that it uses. */
    static final class Child {
        private Child() {}

        public static void main(String[] arguments) throws Exception {
            try (InterfaceFactory factory = InterfaceFactory.builder("cost")
                    .setting("run_dir", arguments[0])
                    .setting("call_timeout", Wait.PATIENCE)
                    .build()) {
                factory.createClient(Service.of("absent", byte[].class, byte[].class));
                System.out.println("available " + factory.getAvailableProtocols());
                System.out.println("loaded "
                        + Files.readAllLines(Path.of(arguments[1])).stream()
                                .filter(line -> line.contains(" io.grpc."))
                                .count());
                System.out.println(
                        "files " + List.of(Path.of(arguments[0]).toFile().list()));

                Recorder<byte[]> got = new Recorder<>();
                for (int i = 0; i < 250; i++) {
                    use(factory, "n" + i, got);
                }
                got.awaitCount(250);
                System.out.println("loops "
                        + Thread.getAllStackTraces().keySet().stream()
                                .filter(thread -> thread.getName().contains("grpc"))
                                .count());
            }
        }

        private static void use(InterfaceFactory factory, String name, Recorder<byte[]> got) {
            Service<byte[], byte[]> service = Service.of(name, byte[].class, byte[].class);
            Topic<byte[]> topic = Topic.of(name, byte[].class);
            factory.createServer(service, request -> request);
            factory.createSubscriber(topic, got);
            Client<byte[], byte[]> client = factory.createClient(service);
            Publisher<byte[]> publisher = factory.createPublisher(topic);
            publisher.awaitSubscribers(1, Wait.PATIENCE);
            publisher.publish(client.call(new byte[8]));
        }
    }

    @Test
    void grpcIsNotLoadedUntilItIsNeededAndAThousandInterfacesShareOneThreadIn64MiB() {
        Path classes = site.path("classes.log");
        ChildJvm child = site.closeLater(ChildJvm.start(
                List.of("-Xmx64m", "-Xlog:class+load:file=" + classes),
                Map.of(),
                Child.class,
                site.path("run").toString(),
                classes.toString()));

        assertThat(child.awaitLine("available ")).isEqualTo("[grpc]");
        assertThat(Integer.parseInt(child.awaitLine("loaded "))).isLessThan(10);
        assertThat(child.awaitLine("files ")).isEqualTo("[]");
        assertThat(child.awaitLine("loops ")).isEqualTo("1");
        assertThat(child.awaitExit()).isZero();
        assertThat(classes).content().contains(" io.grpc.internal.ServerImpl ");
    }
}
