/** The MQTT 5 transport. It takes part once {@code mqtt.uri} is set. */
@NullMarked
package io.polywire.mqtt;

import org.jspecify.annotations.NullMarked;
