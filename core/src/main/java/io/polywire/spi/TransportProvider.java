package io.polywire.spi;

import io.polywire.InterfaceException;
import io.polywire.ProtocolType;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * Makes one kind of transport. Found by {@link ServiceLoader}, or registered by hand. Loading it must be cheap: a
 * factory does so for every provider present, used or not.
 */
public interface TransportProvider {
    /** Returns the transport's id. */
    ProtocolType protocol();

    /** Returns its settings, whose keys start with its id and a dot. Core checks users' values against them. */
    default List<Setting<?>> settings() {
        return List.of();
    }

    /**
     * Says why the transport stays out of the default chain, such as "set redis.uri to use it"; empty if it takes part.
     * A chain of the user's own that names the transport overrides this.
     */
    default Optional<String> whyNotByDefault(Settings settings) {
        return Optional.empty();
    }

    /**
     * Makes the transport for one factory, without connecting yet. Called on one of core's threads.
     *
     * @throws InterfaceException if it can never work as things are set; the text names the setting that would mend it
     */
    Transport create(TransportContext context);
}
