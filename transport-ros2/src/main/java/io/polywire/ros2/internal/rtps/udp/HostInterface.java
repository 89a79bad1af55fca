package io.polywire.ros2.internal.rtps.udp;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A network interface that is up, and one of its IPv4 addresses.
 *
 * @param index tells a device from an earlier one of its name, whose multicast memberships it does not have
 */
record HostInterface(NetworkInterface device, int index, InetAddress address, boolean multicast) {
    static List<HostInterface> all() throws SocketException {
        List<HostInterface> found = new ArrayList<>();
        for (NetworkInterface device : Collections.list(NetworkInterface.getNetworkInterfaces())) {
            for (InetAddress address : Collections.list(device.getInetAddresses())) {
                if (address instanceof Inet4Address && device.isUp()) {
                    found.add(new HostInterface(device, device.getIndex(), address, device.supportsMulticast()));
                }
            }
        }
        return found;
    }

    /** Whether it has this name or address. */
    boolean isNamed(String name) {
        return device.getName().equals(name) || address.getHostAddress().equals(name);
    }

    @Override
    public String toString() {
        return device.getName() + " (" + address.getHostAddress() + ")";
    }
}
