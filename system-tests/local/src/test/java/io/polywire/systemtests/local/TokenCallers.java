package io.polywire.systemtests.local;

import io.polywire.Client;
import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.testkit.Recorder;
import io.polywire.testkit.Wait;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Threads that keep calling an echo service, each time with a token that nobody has used before. Thread-safe. */
final class TokenCallers implements AutoCloseable {
    private final Client<String, String> client;
    private final List<Thread> threads;
    private final AtomicLong tokens = new AtomicLong();
    private final AtomicLong replies = new AtomicLong();
    private final Set<ErrorCode> errors = ConcurrentHashMap.newKeySet();
    private final Recorder<String> surprises = new Recorder<>();
    private volatile boolean closed;

    TokenCallers(Client<String, String> client, int count) {
        this.client = client;
        threads = Stream.generate(() -> new Thread(this::callUntilClosed))
                .limit(count)
                .toList();
        threads.forEach(Thread::start);
    }

    void awaitMoreReplies(int count) {
        long wanted = replies.get() + count;
        Wait.until(() -> count + " more replies; errors: " + errors + surprises, () -> replies.get() >= wanted);
    }

    void interruptAll() {
        threads.forEach(Thread::interrupt);
    }

    /** Returns the codes that calls have failed with. */
    Set<ErrorCode> errors() {
        return Set.copyOf(errors);
    }

    /** Returns the outcomes that were neither the caller's own token nor an {@link InterfaceException}. */
    List<String> surprises() {
        return surprises.all();
    }

    @Override
    public void close() {
        closed = true;
        Wait.until("the callers to end", () -> threads.stream().noneMatch(Thread::isAlive));
    }

    private void callUntilClosed() {
        while (!closed) {
            String token = "token " + tokens.incrementAndGet();
            try {
                String reply = client.call(token);
                if (!reply.equals(token)) {
                    surprises.accept(token + " was answered with " + reply);
                }
                replies.incrementAndGet();
            } catch (InterfaceException e) {
                errors.add(e.code());
            } catch (RuntimeException e) {
                surprises.accept(token + " failed with " + e);
            }
            Thread.interrupted();
        }
    }
}
