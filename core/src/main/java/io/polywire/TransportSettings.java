package io.polywire;

import java.util.Map;

/** Settings of one transport, made with its typed builder. */
public interface TransportSettings {
    /** Returns the settings as keys and values, as they would be written in a file. */
    Map<String, String> asMap();
}
