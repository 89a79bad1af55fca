package io.polywire.benchmarks.contenders;

import io.polywire.InterfaceFactory;
import io.polywire.benchmarks.harness.Stage;
import java.io.IOException;
import java.util.function.Function;

/** Sets up the factories of a Polywire contender's processes. Each contender has a run directory of its own. */
@FunctionalInterface
public interface PolywireSetup {
    /** Adds the settings for the server process, or for the client process. */
    void configure(InterfaceFactory.Builder builder, Stage stage, boolean server) throws IOException;

    /** Returns the setup that changes nothing but the chain, so that no other transport can carry the load. */
    static PolywireSetup chain(String transport) {
        return (builder, stage, server) -> builder.setting("chain", transport);
    }

    /** Returns this setup with one more setting on both sides. */
    default PolywireSetup with(String key, String value) {
        return with(key, stage -> value);
    }

    /** Returns this setup with one more setting on both sides, such as an address that a fixture has shared. */
    default PolywireSetup with(String key, Function<Stage, String> value) {
        return (builder, stage, server) -> {
            configure(builder, stage, server);
            builder.setting(key, value.apply(stage));
        };
    }

    /** Opens one process's factory, which closes with the stage. */
    default InterfaceFactory open(Stage stage, boolean server) throws IOException {
        InterfaceFactory.Builder builder =
                InterfaceFactory.builder(server ? "server" : "client").setting("run_dir", stage.directory());
        configure(builder, stage, server);
        return stage.closeLater(builder.build());
    }
}
