package io.polywire.ros2.internal.envelope;

import io.polywire.spi.Signal;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Seeds;
import io.polywire.systemtests.fuzz.Target;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** One frame between two Polywire nodes on ROS 2. */
public final class EnvelopeTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        return Stream.of(
                        new Frame.Hello(1, 4096, "calc", "a"),
                        new Frame.Announce(1, Seeds.ENDPOINT),
                        new Frame.Withdraw(1),
                        new Frame.Query(1, Seeds.ENDPOINT),
                        new Frame.Answer(1, true),
                        new Frame.Open(1, 2, 3, 4, Seeds.GOAL, Seeds.METADATA, Seeds.PAYLOAD),
                        new Frame.Respond(1, Seeds.ERROR),
                        new Frame.Respond(1, Seeds.FEEDBACK),
                        new Frame.Notify(1, Signal.CANCEL),
                        new Frame.Publish(1, 2, 3, Seeds.PAYLOAD),
                        new Frame.Control(1, 2, new byte[3]))
                .map(frame -> FrameFormat.write(5, frame))
                .toList();
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        FrameFormat.Stamped read;
        try {
            read = FrameFormat.read(input);
        } catch (IOException refused) {
            return false;
        }
        if (read.frame() instanceof Frame.Unknown) {
            return false;
        }
        Oracle.same(read, FrameFormat.read(FrameFormat.write(read.epoch(), read.frame())));
        return true;
    }
}
