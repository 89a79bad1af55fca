package io.polywire.ros2.internal.rtps.wire;

import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import io.polywire.ros2.internal.rtps.wire.Submessage.Gap;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Target;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One RTPS datagram, with what is read from its inline QoS. */
public final class MessageTarget implements Target {
    private static final GuidPrefix SELF = new GuidPrefix(1, 2);

    private final MessageBuilder builder = new MessageBuilder(new GuidPrefix(3, 4));

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        Datagram.all().forEach(datagram -> seeds.add(datagram.sentTo(SELF)));
        builder.start(SELF)
                .add(new DataFrag(4, 3, 1, 2, 8, 20, ParameterList.EMPTY, new byte[12]))
                .add(new NackFrag(4, 3, 1, NumberSet.of(1, 1, 40), 1))
                .add(new Gap(4, 3, 1, NumberSet.of(5, 6)));
        seeds.add(Datagram.bytesOf(builder.finish()));
        return seeds;
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        Message message;
        try {
            message = Message.parse(ByteBuffer.wrap(input), SELF);
        } catch (MalformedMessageException refused) {
            return false;
        }
        for (Submessage submessage : message.submessages()) {
            Submessage plain = submessage;
            // A received parameter list keeps its sender's byte order and is never sent on, and a payload is padded.
            if (submessage instanceof Data data) {
                inspect(data.inlineQos(), data.payload());
                plain = new Data(
                        data.readerId(),
                        data.writerId(),
                        data.sequence(),
                        ParameterList.EMPTY,
                        Arrays.copyOf(data.payload(), data.payload().length & -4));
            } else if (submessage instanceof DataFrag part) {
                inspect(part.inlineQos(), part.bytes());
                plain = new DataFrag(
                        part.readerId(),
                        part.writerId(),
                        part.sequence(),
                        part.firstFragment(),
                        part.fragmentSize(),
                        part.sampleSize(),
                        ParameterList.EMPTY,
                        part.bytes());
            }
            Oracle.same(
                    List.of(plain),
                    Message.parse(builder.start(SELF).add(plain).finish(), SELF).submessages());
        }
        return true;
    }

    private static void inspect(ParameterList inlineQos, byte[] payload) {
        SampleIdentity identity = SampleIdentity.find(inlineQos);
        Oracle.require(
                identity == null
                        || identity.equals(SampleIdentity.find(
                                identity.addTo(new ParameterList.Builder()).build())),
                "a sample's identity reads as it was written");
        try {
            if (InstanceStatus.isGone(inlineQos)) {
                InstanceStatus.goneEndpoint(inlineQos, payload);
            }
        } catch (MalformedMessageException refused) {
            // Discovery drops such a sample, and goes on with the datagram.
        }
    }
}
