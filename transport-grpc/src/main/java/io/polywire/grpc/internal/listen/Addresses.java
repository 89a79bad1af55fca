package io.polywire.grpc.internal.listen;

import io.grpc.Grpc;
import io.grpc.ServerCall;
import io.polywire.grpc.internal.net.Address;
import java.net.InetSocketAddress;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/** Says where a call came from. */
final class Addresses {
    private Addresses() {}

    /** Returns {@code unix}, or the host and port followed by the subject of a verified client certificate. */
    static String ofCaller(ServerCall<?, ?> call) {
        if (!(call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) instanceof InetSocketAddress remote)) {
            return "unix";
        }
        String address = new Address.Tcp(remote.getHostString(), remote.getPort()).toString();
        SSLSession tls = call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION);
        try {
            return tls == null
                    ? address
                    : address + " " + tls.getPeerPrincipal().getName();
        } catch (SSLPeerUnverifiedException noClientCertificate) {
            return address;
        }
    }
}
