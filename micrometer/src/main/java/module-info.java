/** Meters and traces through Micrometer. */
module io.polywire.micrometer {
    requires transitive io.polywire;
    requires transitive micrometer.core;
    requires transitive micrometer.observation;
    requires micrometer.commons;

    exports io.polywire.micrometer;
}
