package io.polywire.internal.chain;

import io.polywire.Interceptor;
import io.polywire.internal.codec.Codecs;
import io.polywire.internal.events.EventBus;
import io.polywire.internal.threads.Threads;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * What all parts of one factory share.
 *
 * @param name the module name
 * @param id the module id
 * @param instanceId unique to this factory
 * @param threads its threads
 * @param events its listeners
 * @param codecs its default codecs
 * @param clientInterceptors those of its clients and action clients
 * @param serverInterceptors those of its servers and action servers
 */
public record Owner(
        String name,
        String id,
        String instanceId,
        Threads threads,
        EventBus events,
        Codecs codecs,
        List<Interceptor> clientInterceptors,
        List<Interceptor> serverInterceptors) {
    /** Returns 16 hex digits that are unique among the processes of a system, for all practical purposes. */
    public static String randomId() {
        // The generator is seeded from clocks alone, which machines that boot alike could share.
        long salt = Long.rotateLeft(ProcessHandle.current().pid() * 0x9E3779B97F4A7C15L, 17) ^ System.nanoTime();
        return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong() ^ salt);
    }
}
