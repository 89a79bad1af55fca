package io.polywire.examples.basics;

import io.polywire.Qos;
import io.polywire.Topic;
import java.time.Instant;

/** One reading, and the topic that carries it. It is latched: a late subscriber gets the last reading at once. */
record Temperature(double celsius, Instant measured) {
    static final Topic<Temperature> TOPIC =
            Topic.of("/lab/temperature", Temperature.class).withQos(Qos.latched());
}
