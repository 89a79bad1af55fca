package io.polywire.examples.grpc.instrument;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.examples.grpc.instrument.proto.Severity;
import io.polywire.examples.grpc.instrument.proto.State;
import io.polywire.examples.grpc.instrument.proto.StateReport;
import java.util.Timer;
import java.util.TimerTask;

/** Simulates a piece of hardware that gets warmer with each state, and reports its temperature ten times a second. */
public final class Subsystem {
    private static final long PERIOD_MILLIS = 100;
    private static final double ROOM_CELSIUS = 20;
    private static final double CELSIUS_PER_STATE = 8;
    private static final double WARNING_CELSIUS = 40;

    private final Reporter reporter;

    // Guarded by this.
    private State state = State.OFF;

    private Subsystem(Reporter reporter) {
        this.reporter = reporter;
    }

    public static void main(String[] args) {
        Instrument.requireArguments(args.length == 1, "Subsystem NAME");
        try (var factory =
                InterfaceFactory.builder("subsystem").moduleId(args[0]).build()) {
            Subsystem subsystem = new Subsystem(new Reporter(factory, args[0]));
            factory.createServer(Instrument.GET_STATE, query -> subsystem.report());
            factory.createServer(Instrument.STEP, request -> subsystem.step(request.getState()));
            new Timer(true).schedule(subsystem.new Thermometer(), 0, PERIOD_MILLIS);
            System.out.println("The subsystem " + args[0] + " is up");
            factory.awaitClose();
        }
    }

    private synchronized StateReport report() {
        return StateReport.newBuilder().setState(state).build();
    }

    private synchronized StateReport step(State next) {
        if (next == State.UNRECOGNIZED || Math.abs(next.getNumber() - state.getNumber()) != 1) {
            reporter.event(Severity.ERROR, "refused to go from " + state + " to " + next);
            throw new InterfaceException(ErrorCode.FAILED_PRECONDITION, next + " is not next to " + state);
        }
        state = next;
        reporter.event(Severity.INFO, "entered " + state);
        if (celsius() > WARNING_CELSIUS) {
            reporter.event(Severity.WARNING, "running hot at " + celsius() + " C");
        }
        return report();
    }

    private synchronized double celsius() {
        return ROOM_CELSIUS + CELSIUS_PER_STATE * state.getNumber();
    }

    private final class Thermometer extends TimerTask {
        @Override
        public void run() {
            try {
                reporter.metric("celsius", celsius());
            } catch (InterfaceException factoryClosed) {
                cancel();
            }
        }
    }
}
