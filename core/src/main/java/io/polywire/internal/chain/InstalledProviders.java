package io.polywire.internal.chain;

import io.polywire.ProtocolType;
import io.polywire.spi.TransportProvider;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;

/**
 * The providers on the class path.
 *
 * @param providers those that loaded
 * @param faults why each of the others did not
 */
public record InstalledProviders(List<TransportProvider> providers, List<String> faults) {
    /** A loader that keeps failing without moving on must not hang the start. */
    private static final int MAX_FAULTS = 32;

    /** Loads them. One that is broken costs only itself. */
    public static InstalledProviders load() {
        Map<ProtocolType, TransportProvider> providers = new LinkedHashMap<>();
        Set<String> faults = new LinkedHashSet<>();
        // A container's context class loader may not see the libraries, and the library's may not see plug-ins.
        Set<ClassLoader> loaders = new LinkedHashSet<>();
        loaders.add(TransportProvider.class.getClassLoader());
        loaders.add(Thread.currentThread().getContextClassLoader());
        for (ClassLoader loader : loaders) {
            Iterator<TransportProvider> found =
                    ServiceLoader.load(TransportProvider.class, loader).iterator();
            int failures = 0;
            boolean more = true;
            while (more && failures < MAX_FAULTS) {
                try {
                    more = found.hasNext();
                    if (more) {
                        TransportProvider provider = found.next();
                        Objects.requireNonNull(provider.settings());
                        providers.putIfAbsent(provider.protocol(), provider);
                    }
                } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                    failures++;
                    faults.add(e.getCause() == null ? e.toString() : e.getMessage() + ": " + e.getCause());
                }
            }
        }
        return new InstalledProviders(List.copyOf(providers.values()), List.copyOf(faults));
    }

    /** Says why there is no provider of this transport, and what would mend that. */
    String whyAbsent(ProtocolType protocol) {
        String artifact =
                protocol.equals(ProtocolType.IN_PROCESS) ? "polywire-testkit" : "polywire-transport-" + protocol.id();
        String remedy = ProtocolType.standard().contains(protocol)
                ? "add io.polywire:" + artifact + " to the class path (in a fat jar, merge META-INF/services)"
                : "register its provider";
        return "not installed: " + remedy + (faults.isEmpty() ? "" : "; providers that failed to load: " + faults);
    }
}
