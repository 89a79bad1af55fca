package io.polywire.zenoh.internal.link;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLEngineResult.Status;
import javax.net.ssl.SSLException;

/** TLS over a non-blocking socket. No method waits, so one monitor guards both directions. */
final class TlsChannel {
    private final SocketChannel socket;
    private final SSLEngine engine;
    private final ByteBuffer nothing = ByteBuffer.allocate(0);

    // Between calls, each is positioned for reading what it holds.
    private final ByteBuffer cipherIn;
    private final ByteBuffer cipherOut;
    private final ByteBuffer plainIn;

    TlsChannel(SocketChannel socket, SSLEngine engine) throws SSLException {
        this.socket = socket;
        this.engine = engine;
        int record = 2 * engine.getSession().getPacketBufferSize();
        cipherIn = ByteBuffer.allocate(record).flip();
        cipherOut = ByteBuffer.allocate(record).flip();
        plainIn = ByteBuffer.allocate(record).flip();
        engine.beginHandshake();
    }

    /** Takes the TLS handshake as far as it goes without waiting, and returns whether it is done. */
    synchronized boolean handshake() throws IOException {
        try {
            while (sendPending() && engine.getHandshakeStatus() != HandshakeStatus.NOT_HANDSHAKING) {
                if (!serveEngine() && !unwrap()) {
                    return false;
                }
            }
        } catch (SSLException refused) {
            sendAlert(refused);
            throw refused;
        }
        return !cipherOut.hasRemaining();
    }

    /** Tells the other side why, so that it has more to report than a closed socket. */
    private void sendAlert(SSLException refused) {
        try {
            wrap(nothing);
            sendPending();
        } catch (IOException e) {
            refused.addSuppressed(e);
        }
    }

    /** Reads what there is, and returns how much that was. */
    synchronized int read(ByteBuffer into) throws IOException {
        while (!plainIn.hasRemaining()) {
            if (!serveEngine() && !unwrap()) {
                return 0;
            }
        }
        int count = Math.min(plainIn.remaining(), into.remaining());
        into.put(plainIn.array(), plainIn.position(), count);
        plainIn.position(plainIn.position() + count);
        return count;
    }

    /** Writes what the socket takes, and returns whether all of it has left. */
    synchronized boolean write(ByteBuffer from) throws IOException {
        while (sendPending()) {
            if (!from.hasRemaining()) {
                return true;
            }
            if (wrap(from).bytesProduced() == 0) {
                throw new SSLException("the TLS session is closed, or the peer tries to renegotiate it");
            }
        }
        return false;
    }

    synchronized boolean wantsToWrite() {
        return cipherOut.hasRemaining();
    }

    /** Does what the engine needs other than input, and returns whether there was any such thing to do. */
    private boolean serveEngine() throws IOException {
        HandshakeStatus status = engine.getHandshakeStatus();
        if (status == HandshakeStatus.NEED_TASK) {
            engine.getDelegatedTask().run();
            return true;
        }
        if (status == HandshakeStatus.NEED_WRAP && sendPending()) {
            if (wrap(nothing).getStatus() == Status.CLOSED) {
                throw new EOFException(Connection.CLOSED_BY_PEER);
            }
            sendPending();
            return true;
        }
        return false;
    }

    /** Returns whether it got anywhere. */
    private boolean unwrap() throws IOException {
        SSLEngineResult result;
        try {
            result = engine.unwrap(cipherIn, plainIn.compact());
        } finally {
            plainIn.flip();
        }
        return switch (result.getStatus()) {
            case OK -> result.bytesConsumed() > 0 || result.getHandshakeStatus() == HandshakeStatus.NEED_TASK;
            case BUFFER_UNDERFLOW -> receive();
            case BUFFER_OVERFLOW -> throw new SSLException("a TLS record is too large");
            case CLOSED -> throw new EOFException(Connection.CLOSED_BY_PEER);
        };
    }

    private boolean receive() throws IOException {
        int count;
        try {
            count = socket.read(cipherIn.compact());
        } finally {
            cipherIn.flip();
        }
        if (count < 0) {
            throw new EOFException(Connection.CLOSED_BY_PEER);
        }
        return count > 0;
    }

    private SSLEngineResult wrap(ByteBuffer from) throws SSLException {
        try {
            return engine.wrap(from, cipherOut.compact());
        } finally {
            cipherOut.flip();
        }
    }

    private boolean sendPending() throws IOException {
        if (cipherOut.hasRemaining()) {
            socket.write(cipherOut);
        }
        return !cipherOut.hasRemaining();
    }
}
