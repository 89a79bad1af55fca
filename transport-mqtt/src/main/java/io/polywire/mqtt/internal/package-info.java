/** The broker of {@code io.polywire.broker} on the HiveMQ client, in MQTT 5. */
@NullMarked
package io.polywire.mqtt.internal;

import org.jspecify.annotations.NullMarked;
