package io.polywire.grpc;

import io.polywire.ProtocolType;
import io.polywire.testkit.contract.TransportContract;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The contract with every byte on TCP, under mutual TLS. The run directory only keeps twin servers out. It needs no
 * package, but takes too long for the default tests.
 */
@Tag("interop")
@EnabledOnOs(value = OS.LINUX, disabledReason = "Only there is all of 127.0.0.0/8 loopback")
class MutualTlsContractTest extends TransportContract {
    private static final int MOST_FACTORIES = 6;
    /** Below the ports that outgoing connections are given. */
    private static final int PORT = 20_051;

    private static Identity identity;

    private final int run = ThreadLocalRandom.current().nextInt(1, 255);
    private final AtomicInteger cases = new AtomicInteger();

    @BeforeAll
    static void makeCertificate(@TempDir Path folder) throws Exception {
        identity = Identity.create(folder, "mesh");
    }

    @Override
    protected ProtocolType protocol() {
        return MeshProvider.PROTOCOL;
    }

    @Override
    protected Map<String, String> settings(Path directory) {
        String network = "127." + run + "." + cases.incrementAndGet() + ".";
        return GrpcSettings.builder()
                .connect(IntStream.rangeClosed(1, MOST_FACTORIES)
                        .mapToObj(host -> network + host + ":" + PORT)
                        .toArray(String[]::new))
                .tlsIdentity(identity.certificate(), identity.key())
                .tlsCa(identity.certificate())
                .tlsServerName("mesh.test")
                .build()
                .asMap();
    }
}
