package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.DatagramSink;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** What a participant needs of the medium. All but {@link #wakeUp} are called under the participant's lock. */
public interface Network extends DatagramSink {
    /** The address at which the participant reaches itself. */
    InetSocketAddress self();

    /** The addresses to announce to this destination. */
    List<InetSocketAddress> addressesFor(InetSocketAddress destination);

    /** Where participants that are not known yet may listen. */
    List<InetSocketAddress> searchTargets();

    /** Whether the address belongs to this host. */
    boolean isLocal(InetAddress address);

    /** Whether it is certain that nothing listens at this address of this host. */
    boolean isClosed(InetSocketAddress address);

    /** Has {@link Participant#runPending} called soon. */
    void wakeUp();
}
