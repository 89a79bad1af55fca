package io.polywire.examples.grpc.instrument;

import io.polywire.Client;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceOptions;
import io.polywire.examples.grpc.instrument.proto.Severity;
import io.polywire.examples.grpc.instrument.proto.State;
import io.polywire.examples.grpc.instrument.proto.StateQuery;
import io.polywire.examples.grpc.instrument.proto.StateReport;
import io.polywire.examples.grpc.instrument.proto.StateRequest;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes the subsystems through their states with plain synchronous calls: upwards in the order of its arguments,
 * downwards in reverse, and none goes on until all have got as far.
 */
public final class Supervisor {
    private record Member(String name, Client<StateQuery, StateReport> query, Client<StateRequest, StateReport> step) {}

    private final List<Member> members = new ArrayList<>();
    private final Reporter reporter;

    private Supervisor(InterfaceFactory factory, String[] names) {
        reporter = new Reporter(factory, "supervisor");
        for (String name : names) {
            InterfaceOptions only = InterfaceOptions.defaults().withModuleId(name);
            members.add(new Member(
                    name,
                    factory.createClient(Instrument.GET_STATE, only),
                    factory.createClient(Instrument.STEP, only)));
        }
    }

    public static void main(String[] args) {
        Instrument.requireArguments(args.length > 0, "Supervisor SUBSYSTEM...");
        try (var factory = InterfaceFactory.create("supervisor")) {
            Supervisor supervisor = new Supervisor(factory, args);
            supervisor.members.forEach(member -> member.step().awaitReady(Instrument.START_UP));
            factory.createServer(Instrument.GO_TO, request -> supervisor.goTo(request.getState()));
            System.out.println("The supervisor is up");
            factory.awaitClose();
        }
    }

    /** It asks for each state afresh, so it also brings back a subsystem that has restarted. */
    private synchronized StateReport goTo(State goal) {
        if (goal == State.UNRECOGNIZED) {
            throw new InterfaceException(ErrorCode.INVALID_ARGUMENT, "There is no such state");
        }
        try {
            for (int level = State.OBSERVING_VALUE; level > goal.getNumber(); level--) {
                for (int i = members.size() - 1; i >= 0; i--) {
                    move(members.get(i), level, level - 1);
                }
            }
            for (int level = State.OFF_VALUE; level < goal.getNumber(); level++) {
                for (Member member : members) {
                    move(member, level, level + 1);
                }
            }
        } catch (InterfaceException e) {
            reporter.event(Severity.ERROR, "cannot reach " + goal + ": " + e.getMessage());
            throw e;
        }
        reporter.event(Severity.INFO, "the instrument is " + goal);
        return StateReport.newBuilder().setState(goal).build();
    }

    private static void move(Member member, int from, int to) {
        try {
            if (member.query().call(StateQuery.getDefaultInstance()).getStateValue() == from) {
                member.step().call(StateRequest.newBuilder().setStateValue(to).build());
            }
        } catch (InterfaceException e) {
            throw new InterfaceException(e.code(), member.name() + ": " + e.getMessage(), e);
        }
    }
}
