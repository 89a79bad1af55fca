package io.polywire.ros2.internal.stock;

import io.polywire.ros2.cdr.CdrReader;
import io.polywire.ros2.internal.rtps.Writer;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.GuidPrefix;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.rtps.wire.SampleIdentity;
import io.polywire.ros2.internal.rtps.wire.Vendor;
import org.jspecify.annotations.Nullable;

/**
 * What ties a reply to its request. The two middlewares of ROS 2 carry it in ways that the other cannot read, so each
 * peer is spoken to in its own dialect.
 */
sealed interface CallId {
    /** Sends a request or a reply with this id to one participant, and returns its sequence number. */
    long write(Writer writer, GuidPrefix to, byte[] payload);

    /** The request or the reply in a sample that has this id, in an array of its own. */
    byte[] body(Sample sample);

    /** The number that the client gave the call. */
    long number();

    /** Reads the id of a request. Throws {@link CdrException} if the sample is too short for it. */
    static CallId ofRequest(RemoteEndpoint client, Sample sample) {
        if (client.vendor() == Vendor.CYCLONE_DDS) {
            return InPayload.read(sample);
        }
        SampleIdentity related = SampleIdentity.find(sample.inlineQos());
        return new Inline(
                related != null && related.guid().prefix().equals(client.prefix()) ? related.guid() : client.guid(),
                sample.sequence());
    }

    /** Reads the id of a reply, if it has one. Throws {@link CdrException} if the sample is too short for it. */
    static @Nullable CallId ofReply(RemoteEndpoint server, Sample sample) {
        if (server.vendor() == Vendor.CYCLONE_DDS) {
            return InPayload.read(sample);
        }
        SampleIdentity related = SampleIdentity.find(sample.inlineQos());
        return related == null ? null : new Inline(related.guid(), related.sequence());
    }

    /** The dialect of rmw_fastrtps: inline QoS with the client's reply reader and the request's sequence number. */
    record Inline(Guid client, long number) implements CallId {
        @Override
        public long write(Writer writer, GuidPrefix to, byte[] payload) {
            ParameterList qos = new SampleIdentity(client, number)
                    .addTo(new ParameterList.Builder())
                    .build();
            return writer.write(qos, payload, reader -> reader.prefix().equals(to));
        }

        @Override
        public byte[] body(Sample sample) {
            return sample.payload().clone();
        }
    }

    /** The dialect of rmw_cyclonedds: a token and a counter before the fields. */
    record InPayload(long token, long number) implements CallId {
        static InPayload read(Sample sample) {
            var in = new CdrReader(sample.payload());
            return new InPayload(in.readLong(), in.readLong());
        }

        @Override
        public long write(Writer writer, GuidPrefix to, byte[] payload) {
            byte[] prefixed = Prefix.add(payload, token, number);
            return writer.write(
                    ParameterList.EMPTY, prefixed, reader -> reader.prefix().equals(to));
        }

        @Override
        public byte[] body(Sample sample) {
            return Prefix.strip(sample.payload());
        }
    }
}
