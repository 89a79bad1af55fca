package io.polywire.ros2.interop;

import io.polywire.Action;
import io.polywire.ActionHandler;
import io.polywire.CallContext;
import io.polywire.GoalContext;
import io.polywire.Qos;
import io.polywire.Service;
import io.polywire.Topic;
import io.polywire.ros2.interfaces.std_msgs.msg.StringMsg;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Java side of the C++ peer's interfaces. */
final class PeerInterfaces {
    record Inner(byte tag, double value) {}

    @SuppressWarnings("ArrayRecordComponent") // The tests compare it field by field.
    record Awkward(
            byte flag, Inner inner, short little, String text, List<Inner> items, byte tail, long big, byte[] blob) {
        static Awkward of(long number, int blobBytes) {
            byte[] blob = new byte[blobBytes];
            new Random(number).nextBytes(blob);
            var items = List.of(new Inner((byte) 4, 1.5));
            return new Awkward((byte) 1, new Inner((byte) 2, 0.5), (short) -3, "größe", items, (byte) 5, number, blob);
        }

        /** What the peer makes of it. */
        Awkward changed() {
            var doubled = new Inner(inner.tag(), 2 * inner.value());
            byte[] reversed = new byte[blob.length];
            for (int i = 0; i < blob.length; i++) {
                reversed[i] = blob[blob.length - 1 - i];
            }
            List<Inner> more = Stream.concat(items.stream(), Stream.of(doubled)).toList();
            return new Awkward(
                    (byte) (flag + 1),
                    doubled,
                    (short) (little - 1),
                    text + "!",
                    more,
                    (byte) (tail + 1),
                    big + 1,
                    reversed);
        }

        /** Its fields in a form that compares by content and prints briefly. */
        List<Object> fields() {
            return List.of(flag, inner, little, text, items, tail, big, ByteBuffer.wrap(blob));
        }
    }

    record Steps(int steps) {}

    record Step(int step) {}

    /** After the status byte of a result, these two fields have another padding than they have alone. */
    record Total(byte flag, long total) {}

    static final Topic<Awkward> IN = Topic.of("/in", Awkward.class).withTypeName("peer/msg/Awkward");
    static final Topic<Awkward> OUT = Topic.of("/out", Awkward.class).withTypeName("peer/msg/Awkward");
    static final Topic<StringMsg> GREETING = StringMsg.topic("/greeting").withQos(Qos.latched());
    static final Service<Awkward, Awkward> CHANGE =
            Service.of("/change", Awkward.class, Awkward.class).withTypeName("peer/srv/Change");
    static final Action<Steps, Step, Total> COUNT =
            Action.of("/count", Steps.class, Step.class, Total.class).withTypeName("peer/action/Count");

    /** Gives feedback for each step; a goal of more than 1000 steps gives one and then waits to be cancelled. */
    static final class Counter implements ActionHandler<Steps, Step, Total> {
        final CountDownLatch cancelled = new CountDownLatch(1);

        @Override
        public boolean acceptGoal(Steps goal) {
            return goal.steps() >= 0;
        }

        @Override
        public Total execute(GoalContext<Steps, Step> goal) throws InterruptedException {
            boolean endless = goal.goal().steps() > 1000;
            int steps = endless ? 1 : goal.goal().steps();
            IntStream.rangeClosed(1, steps).forEach(step -> goal.publishFeedback(new Step(step)));
            if (endless) {
                CallContext.current().onCancel(cancelled::countDown);
                cancelled.await();
            }
            return new Total((byte) 7, steps);
        }
    }

    private PeerInterfaces() {}
}
