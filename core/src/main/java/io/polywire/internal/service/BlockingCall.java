package io.polywire.internal.service;

import io.polywire.CallOptions;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.internal.threads.Deadlines;
import io.polywire.internal.threads.Threads;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A call whose thread waits for it, reading the reply itself where the transport allows. It needs no timer. */
final class BlockingCall<Q, R> extends Call<Q, R> {
    private final ServiceCodecs<Q, R> codecs;
    private final Thread caller = Thread.currentThread();
    private volatile @Nullable Supplier<R> outcome;

    BlockingCall(ServiceClient<Q, R> client, CallOptions options) {
        super(client, options);
        codecs = client.codecs;
    }

    R make(Q request) {
        if (caller.isInterrupted()) {
            throw new InterfaceException(
                    ErrorCode.CANCELLED, "The call to " + client.name() + " was not made: its thread is interrupted");
        }
        Threads.aboutToBlock();
        start(request, ServiceCodecs::request, codecs, true).drive(deadline);
        Supplier<R> result;
        while ((result = outcome) == null) {
            long left = Deadlines.remaining(deadline);
            if (caller.isInterrupted()) {
                abort(ErrorCode.CANCELLED, "its thread was interrupted");
            } else if (left <= 0) {
                expire();
            } else {
                LockSupport.parkNanos(this, left);
            }
        }
        return result.get();
    }

    @Override
    void complete(Supplier<R> result) {
        outcome = result;
        if (Thread.currentThread() != caller) {
            LockSupport.unpark(caller);
        }
    }
}
