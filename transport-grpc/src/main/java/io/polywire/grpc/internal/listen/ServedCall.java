package io.polywire.grpc.internal.listen;

import io.grpc.Metadata;
import io.polywire.InterfaceType;
import io.polywire.grpc.internal.wire.Frames;
import io.polywire.grpc.internal.wire.ServerPipe;
import io.polywire.proto.v1.CallRequest;
import io.polywire.spi.Reply;
import java.io.IOException;

/** The listener's side of {@code Transport.Call}. */
final class ServedCall extends ServedExchange {
    ServedCall(Listener listener, ServerPipe pipe, Metadata headers) {
        super(listener, pipe, headers);
    }

    @Override
    public void onMessage(byte[] bytes) throws IOException {
        open(Frames.parse(CallRequest.parser(), bytes), InterfaceType.SERVER, null);
    }

    @Override
    public void accept(Reply reply) {
        if (reply.payload() != null) {
            pipe.reply(Frames.content(reply.payload()).toByteArray());
        } else {
            pipe.finish(reply);
        }
    }
}
