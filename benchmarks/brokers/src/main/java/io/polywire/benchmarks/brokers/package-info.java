/** Calls over Redis and MQTT, beside a bare request and reply with the same client library. */
@NullMarked
package io.polywire.benchmarks.brokers;

import org.jspecify.annotations.NullMarked;
