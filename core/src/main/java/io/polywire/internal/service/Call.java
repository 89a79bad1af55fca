package io.polywire.internal.service;

import io.polywire.CallOptions;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.internal.exchange.Outgoing;
import io.polywire.internal.exchange.Target;
import io.polywire.spi.Reply;
import java.util.function.Supplier;

/** One call of a service. Its outcome is decoded by whoever takes it, and so never on a transport's thread. */
abstract class Call<Q, R> extends Outgoing<ServiceCodecs<Q, R>> {
    Call(ServiceClient<Q, R> client, CallOptions options) {
        super(client, options, null);
    }

    /** Takes what returns the reply or throws the call's error. Called once. */
    abstract void complete(Supplier<R> outcome);

    @Override
    protected final void onProgress(Reply reply, Target<ServiceCodecs<Q, R>> from) {}

    @Override
    protected final void onEnd(Reply reply, Target<ServiceCodecs<Q, R>> from) {
        complete(() -> {
            if (reply.kind() != Reply.Kind.OK) {
                throw errorOf(reply, ErrorCode.UNKNOWN);
            }
            return decode(from.codecs().response(), reply.payload(), from);
        });
    }

    @Override
    protected final void onFailure(InterfaceException failure) {
        complete(() -> {
            failure.fillInStackTrace();
            throw failure;
        });
    }
}
