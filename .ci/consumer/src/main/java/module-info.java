module app {
    requires io.polywire;

    opens app to
            com.fasterxml.jackson.databind;
}
