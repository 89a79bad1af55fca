package io.polywire.internal.topic;

import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Target;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What publishers and subscribers tell each other. */
public final class ControlTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return Stream.of(new Control.Probe(1, 1, 5), new Control.Receipt(1, true, 4, 3, 9), new Control.Decline())
                .map(Control::encode)
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        Optional<Control> control = Control.decode(input);
        if (control.isPresent()) {
            Oracle.same(control, Control.decode(control.get().encode()));
        }
        return control.isPresent();
    }
}
