/** A user's module. It names no transport, and lets Jackson see its records. */
module app {
    requires io.polywire;

    opens app to
            com.fasterxml.jackson.databind;
}
