package io.polywire.grpc.internal.wire;

import io.grpc.Attributes;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientStreamTracer;
import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.io.InputStream;

/** The client's end of a gRPC call, which also knows how far the call got. */
public final class ClientPipe extends Pipe {
    private final ClientCall<InputStream, InputStream> call;
    private volatile boolean sent;
    private volatile boolean answered;

    public ClientPipe(
            Channel channel,
            MethodDescriptor<InputStream, InputStream> method,
            CallOptions options,
            int maxMessageSize) {
        super(maxMessageSize);
        // The thread may be serving a gRPC call of the user's own, whose end must not cancel this one.
        Context outer = Context.ROOT.attach();
        try {
            call = channel.newCall(
                    method, options.withOnReadyThreshold(READY_BYTES).withStreamTracerFactory(new Tracing()));
        } finally {
            Context.ROOT.detach(outer);
        }
    }

    /** Starts the call, before any other use. The receiver may hear of its end before this returns. */
    public void start(Metadata headers, Receiver receiver) {
        call.start(
                new ClientCall.Listener<>() {
                    @Override
                    public void onMessage(InputStream message) {
                        deliver(message, receiver);
                    }

                    @Override
                    public void onReady() {
                        ClientPipe.this.onReady();
                    }

                    @Override
                    public void onClose(Status status, Metadata trailers) {
                        end(status, trailers, receiver);
                    }
                },
                headers);
        request(LOT);
    }

    /** Returns whether the call was ever given to a connection. */
    public boolean mayHaveBeenSent() {
        return sent;
    }

    /** Returns whether the server sent a status. If not, the call's status was made on this side. */
    public boolean wasAnswered() {
        return answered;
    }

    @Override
    void request(int messages) {
        call.request(messages);
    }

    @Override
    boolean isReady() {
        return call.isReady();
    }

    @Override
    void write(InputStream message) {
        call.sendMessage(message);
    }

    @Override
    void complete(Status status, Metadata trailers) {
        call.halfClose();
    }

    @Override
    void cancel(Status status) {
        call.cancel(status.getCode().name(), null);
    }

    private final class Tracing extends ClientStreamTracer.Factory {
        @Override
        public ClientStreamTracer newClientStreamTracer(ClientStreamTracer.StreamInfo info, Metadata headers) {
            return new ClientStreamTracer() {
                @Override
                public void streamCreated(Attributes connection, Metadata requestHeaders) {
                    sent = true;
                }

                @Override
                public void inboundTrailers(Metadata trailers) {
                    answered = true;
                }
            };
        }
    }
}
