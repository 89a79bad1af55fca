package io.polywire.examples.grpc.instrument;

import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.examples.grpc.instrument.proto.InstrumentControlGrpc;
import io.polywire.examples.grpc.instrument.proto.StateQuery;
import io.polywire.examples.grpc.instrument.proto.StateReport;
import io.polywire.examples.grpc.instrument.proto.StateRequest;
import io.polywire.examples.grpc.instrument.proto.SubsystemControlGrpc;
import io.polywire.examples.grpc.instrument.proto.Telemetry;
import io.polywire.grpc.GrpcServices;
import java.time.Duration;

/** What all of the instrument's processes share. None of them names a transport: the setting {@code chain} does. */
final class Instrument {
    static final Service<StateRequest, StateReport> STEP = GrpcServices.of(SubsystemControlGrpc.getStepMethod());
    static final Service<StateQuery, StateReport> GET_STATE = GrpcServices.of(SubsystemControlGrpc.getGetStateMethod());
    static final Service<StateRequest, StateReport> GO_TO = GrpcServices.of(InstrumentControlGrpc.getGoToMethod());

    /** From everybody to the collector. */
    static final Topic<Telemetry> TELEMETRY = Topic.of("/instrument/telemetry", Telemetry.class);
    /** Warnings and errors, from the collector to operators. One who comes late gets the last hundred. */
    static final Topic<Telemetry> WARNINGS = Topic.of("/instrument/warnings", Telemetry.class)
            .withQos(Qos.latched().withDepth(100));

    /** The processes start in any order, and wait this long for each other. */
    static final Duration START_UP = Duration.ofSeconds(60);

    private Instrument() {}

    static void requireArguments(boolean fine, String usage) {
        if (!fine) {
            System.err.println("Usage: " + usage);
            System.exit(2);
        }
    }
}
