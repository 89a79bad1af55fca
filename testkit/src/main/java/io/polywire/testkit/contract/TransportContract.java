package io.polywire.testkit.contract;

import io.polywire.ProtocolType;
import io.polywire.spi.Capability;
import io.polywire.spi.TransportProvider;
import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The cases that every transport passes. A transport joins by extending this in a test class:
 *
 * <pre>{@code
 * class RedisContractTest extends TransportContract {
 *     protected ProtocolType protocol() {
 *         return ProtocolType.REDIS;
 *     }
 *
 *     protected Map<String, String> settings(Path directory) {
 *         return Map.of("redis.uri", server.uri());
 *     }
 * }
 * }</pre>
 *
 * <p>No case can be overridden or left out: only the lack of a {@link Capability} excuses one. Several cases run at
 * once, each with interface names of its own, so they can share a broker. Some start a child JVM, which finds the
 * provider through {@link ServiceLoader}.
 *
 * <p>Three system properties steer a run. {@code contract.only} is a regular expression that picks cases by name while
 * a fault is looked for; the others are then reported as skipped. {@code soak=true} gives each case its full
 * count, which takes minutes. {@code contract.parallel} is how many cases run at once.
 */
public abstract class TransportContract {
    /** For subclasses. */
    protected TransportContract() {}

    /** Returns the transport under test. It is the whole chain. */
    protected abstract ProtocolType protocol();

    /**
     * Returns the settings of one case, for all its factories and child JVMs. Called once for each case, from any
     * thread.
     *
     * @param directory the case's own empty folder, which is its {@code run_dir}; closed factories leave no file in it
     */
    protected Map<String, String> settings(Path directory) {
        return Map.of();
    }

    /** Returns the provider that all factories of one case share. By default {@link ServiceLoader} finds it. */
    protected TransportProvider provider() {
        return Tap.installed(protocol());
    }

    /** Returns the cases. */
    @TestFactory
    public final Stream<DynamicTest> contract() {
        return new Schedule(this).start();
    }
}
