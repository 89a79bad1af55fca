package io.polywire.ros2.internal.rtps.udp;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A network interface that is up, and one of its IPv4 addresses. */
record HostInterface(NetworkInterface device, InetAddress address, boolean multicast) {
    static List<HostInterface> all() throws SocketException {
        List<HostInterface> found = new ArrayList<>();
        for (NetworkInterface device : Collections.list(NetworkInterface.getNetworkInterfaces())) {
            for (InetAddress address : Collections.list(device.getInetAddresses())) {
                if (address instanceof Inet4Address && device.isUp()) {
                    found.add(new HostInterface(device, address, device.supportsMulticast()));
                }
            }
        }
        return found;
    }

    /** Finds the interface with this name or address. */
    static HostInterface named(String name, List<HostInterface> all) throws SocketException {
        return all.stream()
                .filter(one -> one.device.getName().equals(name)
                        || one.address.getHostAddress().equals(name))
                .findFirst()
                .orElseThrow(() -> new SocketException("no interface '" + name + "' is up; there are " + all));
    }

    @Override
    public String toString() {
        return device.getName() + " (" + address.getHostAddress() + ")";
    }
}
