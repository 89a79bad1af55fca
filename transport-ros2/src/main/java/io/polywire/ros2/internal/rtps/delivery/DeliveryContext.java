package io.polywire.ros2.internal.rtps.delivery;

import java.util.function.LongSupplier;

/** What the writers and readers of one participant share. The participant's lock guards all of it. */
public final class DeliveryContext {
    private final Outbox outbox;
    private final Alarms alarms = new Alarms();
    private final LongSupplier clock;
    private final int maxSampleBytes;
    private final ReceiveBudget budget;

    private int count;
    private long repairs;

    /** The clock gives nanoseconds since the participant started. */
    public DeliveryContext(Outbox outbox, LongSupplier clock, int maxSampleBytes) {
        this.outbox = outbox;
        this.clock = clock;
        this.maxSampleBytes = maxSampleBytes;
        this.budget = new ReceiveBudget(maxSampleBytes);
    }

    public Outbox outbox() {
        return outbox;
    }

    public Alarms alarms() {
        return alarms;
    }

    public long now() {
        return clock.getAsLong();
    }

    /** How many times a reader has asked for a sample or fragments again. */
    public long repairs() {
        return repairs;
    }

    int maxSampleBytes() {
        return maxSampleBytes;
    }

    ReceiveBudget budget() {
        return budget;
    }

    void countRepair() {
        repairs++;
    }

    /**
     * The count for a heartbeat or an acknowledgement. One counter serves all, so that counts keep rising for a peer
     * that was forgotten here but has not forgotten this side.
     */
    int nextCount() {
        return ++count;
    }
}
