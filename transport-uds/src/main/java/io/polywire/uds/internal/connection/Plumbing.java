package io.polywire.uds.internal.connection;

import java.io.IOException;

/** Makes the pipe that carries a connection's frames, given the socket on which its two ends met. */
public interface Plumbing {
    /** The frames travel on the socket itself. */
    Plumbing DIRECT = new Plumbing() {};

    /** Takes over a socket that this side has connected. It closes the socket if it throws. */
    default Pipe dialed(SocketPipe socket) throws IOException {
        return socket;
    }

    /** Takes over a socket that this side has accepted. */
    default Pipe accepted(SocketPipe socket) {
        return socket;
    }
}
