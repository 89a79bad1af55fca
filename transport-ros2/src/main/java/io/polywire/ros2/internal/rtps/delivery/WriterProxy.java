package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.NumberSet;
import io.polywire.ros2.internal.rtps.wire.Submessage;
import io.polywire.ros2.internal.rtps.wire.Submessage.AckNack;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import io.polywire.ros2.internal.rtps.wire.Submessage.Gap;
import io.polywire.ros2.internal.rtps.wire.Submessage.Heartbeat;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import io.polywire.ros2.internal.rtps.wire.Vendor;
import java.time.Duration;
import java.util.function.IntSupplier;

/** A local reader's side of the conversation with one writer: it acknowledges, and asks for what is missing. */
final class WriterProxy implements Alarms.Sleeper {
    private static final long FIRST_RETRY_NANOS = Duration.ofMillis(30).toNanos();
    private static final long MAX_RETRY_NANOS = Duration.ofMillis(500).toNanos();
    private static final long ABANDON_NANOS = Duration.ofSeconds(5).toNanos();
    private static final int MAX_FRAGMENT_SETS = 16;
    /** A burst of fragments is over once none has come for this long. */
    private static final long BURST_PAUSE_NANOS = Duration.ofMillis(10).toNanos();

    private final DeliveryContext context;
    private final int readerId;
    private final boolean reliable;
    /** A Polywire writer needs to know which heartbeat is answered. */
    private final boolean echoesCounts;

    private final RemoteEndpoint writer;
    private final EndpointListener listener;
    private final ReorderBuffer buffer;

    /** Whether the writer has shown that it knows this reader. */
    private boolean heard;
    /** The highest number that the writer has announced. */
    private long announced;
    /** Set while the budget turns data away. Asking for it again at once would only spin. */
    private boolean congested;

    private long burstStart;
    /** Nothing is asked for before this time. */
    private long burstEnd;

    private long lastProgress;
    private long retryAt = Alarms.NEVER;
    private long retryDelay = FIRST_RETRY_NANOS;

    WriterProxy(
            DeliveryContext context, EndpointData reader, RemoteEndpoint writer, long next, EndpointListener listener) {
        this.context = context;
        this.readerId = reader.guid().entityId();
        this.reliable = reader.qos().reliable();
        this.echoesCounts = writer.participant().isPolywire();
        this.writer = writer;
        this.listener = listener;
        this.buffer = new ReorderBuffer(next, context.budget(), sample -> listener.received(writer, sample));
    }

    void open() {
        if (reliable) {
            askForHeartbeat();
            retryLater(context.now());
        } else {
            hear();
        }
    }

    /** Returns the first number that was not delivered. */
    long close(boolean lost) {
        context.alarms().cancel(this);
        buffer.clear();
        if (heard) {
            listener.unmatched(writer, lost);
        }
        return buffer.next();
    }

    boolean isUpToDate() {
        return heard && buffer.next() > announced;
    }

    void onData(Data data) {
        if (admit(data.sequence(), data.payload().length)) {
            note(buffer.add(new Sample(data.sequence(), data.inlineQos(), data.payload())));
        }
    }

    void onFragment(DataFrag fragment) {
        if (writer.vendor() == Vendor.FAST_DDS) {
            extendBurst(context.now());
        }
        if (admit(fragment.sequence(), fragment.sampleSize())) {
            note(buffer.add(fragment));
        }
    }

    void onGap(Gap gap) {
        if (reliable) {
            hear();
            buffer.skip(gap.start(), gap.rest().base());
            for (long sequence : gap.rest().numbers()) {
                buffer.skip(sequence, sequence + 1);
            }
        }
    }

    void onHeartbeat(Heartbeat heartbeat) {
        if (!reliable) {
            return;
        }
        hear();
        announced = Math.max(announced, heartbeat.last());
        buffer.skipTo(heartbeat.first());
        boolean behind = buffer.next() <= announced;
        if (behind && context.now() < burstEnd) {
            retryAt = Math.min(retryAt, burstEnd);
        } else if (behind ? !congested : !heartbeat.isFinal()) {
            acknowledge(announced, echoesCounts ? heartbeat::count : context::nextCount);
        }
        if (behind) {
            retryLater(context.now());
        }
    }

    /** Asks again without waiting for a heartbeat, of which Fast DDS sends one every three seconds. */
    @Override
    public void wake(long now) {
        retryAt = Math.max(retryAt, burstEnd);
        if (now < retryAt) {
            context.alarms().set(this, retryAt);
            return;
        }
        retryAt = Alarms.NEVER;
        congested = false;
        long last = Math.max(announced, buffer.highest());
        if (!heard) {
            askForHeartbeat();
        } else if (buffer.next() > last) {
            return;
        } else if (reliable && echoesCounts) {
            askForHeartbeat();
        } else if (reliable) {
            acknowledge(last, context::nextCount);
        }
        if (now - lastProgress > ABANDON_NANOS) {
            // A writer that has stopped in the middle of a sample must not keep the shared budget.
            buffer.clear();
        }
        retryDelay = Math.min(2 * retryDelay, MAX_RETRY_NANOS);
        retryLater(now);
    }

    /**
     * Fast DDS can add a heartbeat to every fragment, and sends again all that is asked for, even if it was only on its
     * way. So requests wait for the end of its burst, or they would multiply the traffic.
     */
    private void extendBurst(long now) {
        if (now >= burstEnd && now < retryAt) {
            burstStart = now;
        }
        burstEnd = Math.min(now + BURST_PAUSE_NANOS, burstStart + MAX_RETRY_NANOS);
    }

    private boolean admit(long sequence, int bytes) {
        hear();
        if (!reliable) {
            buffer.skipTo(sequence);
        }
        if (bytes <= context.maxSampleBytes()) {
            return true;
        }
        if (buffer.awaits(sequence)) {
            listener.oversized(writer, sequence, bytes);
            buffer.skip(sequence, sequence + 1);
        }
        return false;
    }

    private void note(ReorderBuffer.Outcome outcome) {
        if (outcome == ReorderBuffer.Outcome.NO_ROOM) {
            congested = true;
            retryLater(context.now());
        } else if (outcome == ReorderBuffer.Outcome.TAKEN) {
            retryDelay = FIRST_RETRY_NANOS;
            if (buffer.highest() >= buffer.next()) {
                lastProgress = context.now();
                retryLater(lastProgress);
            }
        }
    }

    private void hear() {
        if (!heard) {
            heard = true;
            retryDelay = FIRST_RETRY_NANOS;
            listener.matched(writer);
        }
    }

    private void retryLater(long now) {
        retryAt = Math.min(retryAt, now + retryDelay);
        context.alarms().set(this, retryAt);
    }

    private void askForHeartbeat() {
        // Fast DDS answers for an empty writer only if the base is 0.
        long base = writer.vendor() == Vendor.FAST_DDS ? 0 : buffer.next();
        send(new AckNack(readerId, writer.entityId(), NumberSet.empty(base), context.nextCount(), false));
    }

    /** Fragments come first, because the acknowledgement lets the writer send its next burst. */
    private void acknowledge(long last, IntSupplier count) {
        buffer.missingFragments(
                last,
                MAX_FRAGMENT_SETS,
                (sequence, set) -> send(new NackFrag(readerId, writer.entityId(), sequence, set, count.getAsInt())));
        send(new AckNack(readerId, writer.entityId(), buffer.missing(last), count.getAsInt(), true));
    }

    private void send(Submessage submessage) {
        context.outbox().add(writer.route(), submessage);
    }
}
