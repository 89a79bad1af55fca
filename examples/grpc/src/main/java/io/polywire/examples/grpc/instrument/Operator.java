package io.polywire.examples.grpc.instrument;

import com.google.protobuf.Timestamp;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.examples.grpc.instrument.proto.State;
import io.polywire.examples.grpc.instrument.proto.StateRequest;
import io.polywire.examples.grpc.instrument.proto.Telemetry;
import io.polywire.spi.support.Escaping;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The operator's console: asks for states, watches warnings, or prints a collector's file. */
public final class Operator {
    private static final String USAGE = "Operator go (off|standby|ready|observing)... | watch | read FILE";

    private Operator() {}

    public static void main(String[] args) throws IOException {
        if (args.length > 1 && args[0].equals("go")) {
            go(Arrays.stream(args).skip(1).map(Operator::state).toList());
        } else if (args.length == 2 && args[0].equals("read")) {
            read(Path.of(args[1]));
        } else {
            Instrument.requireArguments(args.length == 1 && args[0].equals("watch"), USAGE);
            watch();
        }
    }

    private static State state(String word) {
        String name = word.toUpperCase(Locale.ROOT);
        Instrument.requireArguments(State.getDescriptor().findValueByName(name) != null, USAGE);
        return State.valueOf(name);
    }

    private static void go(List<State> states) {
        try (var factory = InterfaceFactory.create("operator")) {
            var supervisor = factory.createClient(Instrument.GO_TO);
            for (State state : states) {
                var request = StateRequest.newBuilder().setState(state).build();
                System.out.println("The instrument is "
                        + supervisor.call(request, Instrument.START_UP).getState());
            }
        } catch (InterfaceException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        }
    }

    private static void watch() {
        try (var factory = InterfaceFactory.create("operator")) {
            factory.createSubscriber(Instrument.WARNINGS, Operator::print);
            System.out.println("Watching for warnings");
            factory.awaitClose();
        }
    }

    private static void read(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            for (Telemetry record = Telemetry.parseDelimitedFrom(in);
                    record != null;
                    record = Telemetry.parseDelimitedFrom(in)) {
                print(record);
            }
        }
    }

    private static void print(Telemetry record) {
        Timestamp stamp = record.getTime();
        Instant time = Instant.ofEpochSecond(stamp.getSeconds(), stamp.getNanos());
        System.out.println(Escaping.printable(time + " " + record.getSeverity() + " " + record.getSource() + ": "
                + record.getText() + (record.hasValue() ? " = " + record.getValue() : "")));
    }
}
