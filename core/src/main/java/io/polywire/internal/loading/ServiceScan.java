package io.polywire.internal.loading;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;

/** Loads the providers of a service from the class path, so that one that is broken costs only itself. */
public final class ServiceScan {
    /** A loader that keeps failing without moving on must not hang the start. */
    private static final int MAX_FAULTS = 32;

    private ServiceScan() {}

    /** Hands over each provider that loads, perhaps twice, and returns why each of the others did not. */
    public static <S> List<String> run(Class<S> service, Consumer<S> eachProvider) {
        Set<String> faults = new LinkedHashSet<>();
        // A container's context class loader may not see the libraries, and the library's may not see plug-ins.
        Set<ClassLoader> loaders = new LinkedHashSet<>();
        loaders.add(service.getClassLoader());
        loaders.add(Thread.currentThread().getContextClassLoader());
        for (ClassLoader loader : loaders) {
            Iterator<S> found = ServiceLoader.load(service, loader).iterator();
            int failures = 0;
            boolean more = true;
            while (more && failures < MAX_FAULTS) {
                try {
                    more = found.hasNext();
                    if (more) {
                        eachProvider.accept(found.next());
                    }
                } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                    failures++;
                    faults.add(e.getCause() == null ? e.toString() : e.getMessage() + ": " + e.getCause());
                }
            }
        }
        return List.copyOf(faults);
    }
}
