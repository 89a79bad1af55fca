package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.wire.MalformedMessageException;
import java.net.InetSocketAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts what peers sent in vain, and logs the first, the second, the fourth and so on. */
final class Rejections {
    private static final Logger LOG = LoggerFactory.getLogger(Rejections.class);

    // Guarded by the participant's lock.
    private long malformed;
    private long refused;

    void malformed(InetSocketAddress source, MalformedMessageException fault) {
        if (Long.bitCount(++malformed) == 1) {
            LOG.warn("Dropped RTPS data from {}: {} ({} so far)", source, fault.getMessage(), malformed);
        }
    }

    void refused(InetSocketAddress source, String table) {
        if (Long.bitCount(++refused) == 1) {
            LOG.warn("Ignored an announcement from {}: the table of {} is full ({} so far)", source, table, refused);
        }
    }

    Statistics with(long repairs) {
        return new Statistics(malformed, refused, repairs);
    }
}
