package io.polywire.ros2.internal.rtps.wire;

import java.net.InetSocketAddress;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * What a participant announces about one of its writers or readers.
 *
 * @param addresses where it receives, or none if that is its participant's address
 */
public record EndpointData(
        Guid guid, String topic, String type, EndpointQos qos, String userData, List<InetSocketAddress> addresses) {

    /** Parses a publication or a subscription, which differ in their default reliability. */
    public static EndpointData parse(byte[] payload, boolean writer) throws MalformedMessageException {
        ParameterList list = ParameterList.fromPayload(payload);
        try {
            ByteBuffer userData = list.find(ParameterId.USER_DATA);
            return new EndpointData(
                    Guid.read(list.require(ParameterId.ENDPOINT_GUID)),
                    ParameterList.readText(list.require(ParameterId.TOPIC_NAME)),
                    ParameterList.readText(list.require(ParameterId.TYPE_NAME)),
                    EndpointQos.read(list, writer),
                    userData == null ? "" : ParameterList.readText(userData),
                    Locators.read(list, ParameterId.UNICAST_LOCATOR));
        } catch (BufferUnderflowException e) {
            throw new MalformedMessageException("an endpoint's parameter shorter than its fields");
        }
    }

    public byte[] toPayload() {
        var list = new ParameterList.Builder()
                .addGuid(ParameterId.ENDPOINT_GUID, guid)
                .addGuid(ParameterId.PARTICIPANT_GUID, new Guid(guid.prefix(), EntityId.PARTICIPANT))
                .addString(ParameterId.TOPIC_NAME, topic)
                .addString(ParameterId.TYPE_NAME, type);
        qos.write(list);
        if (!userData.isEmpty()) {
            list.addOctets(ParameterId.USER_DATA, userData);
        }
        Locators.write(list, ParameterId.UNICAST_LOCATOR, addresses);
        return list.build().toPayload();
    }
}
