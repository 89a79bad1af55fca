package io.polywire.internal.chain;

import io.polywire.ProtocolType;
import io.polywire.internal.loading.ServiceScan;
import io.polywire.spi.TransportProvider;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The providers on the class path.
 *
 * @param providers those that loaded
 * @param faults why each of the others did not
 */
public record InstalledProviders(List<TransportProvider> providers, List<String> faults) {
    /** Loads them. One that is broken costs only itself. */
    public static InstalledProviders load() {
        Map<ProtocolType, TransportProvider> providers = new LinkedHashMap<>();
        List<String> faults = ServiceScan.run(TransportProvider.class, provider -> {
            Objects.requireNonNull(provider.settings());
            providers.putIfAbsent(provider.protocol(), provider);
        });
        return new InstalledProviders(List.copyOf(providers.values()), faults);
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
