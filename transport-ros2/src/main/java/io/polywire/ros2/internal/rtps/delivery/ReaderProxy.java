package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.MessageBuilder;
import io.polywire.ros2.internal.rtps.wire.NumberSet;
import io.polywire.ros2.internal.rtps.wire.Submessage;
import io.polywire.ros2.internal.rtps.wire.Submessage.AckNack;
import io.polywire.ros2.internal.rtps.wire.Submessage.Data;
import io.polywire.ros2.internal.rtps.wire.Submessage.DataFrag;
import io.polywire.ros2.internal.rtps.wire.Submessage.Gap;
import io.polywire.ros2.internal.rtps.wire.Submessage.Heartbeat;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;

/**
 * A local writer's side of the conversation with one reader: it sends that reader's samples at a pace that a default
 * socket buffer can take, and repairs what is lost.
 *
 * <p>Nothing is sent before the reader has answered a heartbeat. Until then it may not know the writer, and a volatile
 * reader of Cyclone DDS passes over all that the first heartbeat announces.
 *
 * <p>A Polywire reader answers each heartbeat at once and repeats its count, which tells a fresh answer from one that
 * was long on its way. Other readers number their answers themselves, and those are all taken as fresh.
 */
final class ReaderProxy implements Alarms.Sleeper {
    private static final int SAMPLES_PER_HEARTBEAT = 64;
    private static final long FIRST_HEARTBEAT_NANOS = Duration.ofMillis(10).toNanos();
    private static final long MAX_HEARTBEAT_NANOS = Duration.ofMillis(500).toNanos();
    /** After this long any count is believed: the reader may have forgotten the writer and begun anew. */
    private static final long COUNT_MEMORY_NANOS = Duration.ofMillis(500).toNanos();

    private final DeliveryContext context;
    private final WriterState writer;
    private final RemoteEndpoint reader;
    private final boolean reliable;
    private final boolean echoesCounts;
    private final SendQueue queue;
    private final Pacer pacer;

    private boolean answered;
    private long highestSent;
    private long acknowledgedBelow;
    private int lastCount;
    private long lastCountAt = -COUNT_MEMORY_NANOS;

    private int sentSinceHeartbeat;
    private int lastHeartbeat;
    private long heartbeatAt = Alarms.NEVER;
    private long heartbeatDelay = FIRST_HEARTBEAT_NANOS;

    ReaderProxy(DeliveryContext context, WriterState writer, RemoteEndpoint reader) {
        this.context = context;
        this.writer = writer;
        this.reader = reader;
        this.reliable = reader.data().qos().reliable();
        this.echoesCounts = reader.participant().isPolywire();
        this.pacer = new Pacer(reader.route(), reliable && echoesCounts);
        this.queue = new SendQueue(reader.route().fragmentBytes());
    }

    RemoteEndpoint reader() {
        return reader;
    }

    SendQueue queue() {
        return queue;
    }

    long acknowledgedBelow() {
        return acknowledgedBelow;
    }

    /** Begins with these earlier samples. */
    void open(Collection<Sample> backlog) {
        backlog.forEach(queue::add);
        highestSent = queue.firstFrom(0, writer.lastSequence() + 1) - 1;
        requestAcknowledgement();
    }

    void close(boolean lost) {
        context.alarms().cancel(this);
        if (answered) {
            writer.listener().unmatched(reader, lost);
        }
    }

    /** The reader's participant knows the writer. A best-effort reader gives no other sign of that. */
    void confirm() {
        if (!reliable && !answered) {
            answer();
            send();
        }
    }

    void requestAcknowledgement() {
        if (reliable) {
            heartbeat(context.now());
        }
    }

    void onAckNack(AckNack ackNack) {
        long now = context.now();
        if (!reliable || isRepeat(ackNack, now)) {
            return;
        }
        long base = Math.min(ackNack.missing().base(), writer.lastSequence() + 1);
        if (base <= 1 && acknowledgedBelow > 1) {
            // The reader has forgotten this writer, whose lease ran out there, and needs the history again.
            acknowledgedBelow = 0;
            open(writer.historyFor(reader));
            return;
        }
        // An empty request for a heartbeat does not show that the reader has seen one.
        if (!answered && (ackNack.isFinal() || !ackNack.missing().isEmpty())) {
            answer();
        }
        acknowledgedBelow = Math.max(acknowledgedBelow, base);
        highestSent = Math.max(highestSent, base - 1);
        queue.removeBelow(base);
        repair(ackNack.missing(), answeredHeartbeat(ackNack.count()));
        if (!echoesCounts || (ackNack.isFinal() && ackNack.count() == lastHeartbeat)) {
            heartbeatDelay = FIRST_HEARTBEAT_NANOS;
            pacer.onAnswer();
        }
        send();
        if (!ackNack.isFinal() && ackNack.missing().isEmpty()) {
            heartbeat(now);
        }
    }

    /** The fragments go out with the next burst, so that several requests in one datagram make one burst. */
    void onNackFrag(NackFrag nack) {
        if (!reliable || nack.sequence() > highestSent) {
            return;
        }
        if (queue.resend(nack.sequence(), nack.missing(), answeredHeartbeat(nack.count()))) {
            context.countRepair();
            context.alarms().set(this, context.now() + Pacer.SHORTEST_PAUSE_NANOS);
        } else {
            gap(nack.sequence(), nack.sequence() + 1);
        }
    }

    /** Sends what is due, as far as the window and the burst allow. */
    void send() {
        SendQueue.Entry entry = answered ? queue.nextDue() : null;
        if (entry == null) {
            return;
        }
        long now = context.now();
        if (!pacer.begin(now)) {
            context.alarms().set(this, pacer.nextBurstAt());
            return;
        }
        for (; entry != null && !pacer.isSpent(); entry = queue.nextDue()) {
            sendFragment(entry);
        }
        if (entry != null) {
            context.alarms().set(this, pacer.nextBurstAt());
        }
        if (reliable && (pacer.isSpent() || sentSinceHeartbeat >= SAMPLES_PER_HEARTBEAT)) {
            heartbeat(now);
        } else if (reliable) {
            heartbeatLater(now);
        }
    }

    @Override
    public void wake(long now) {
        send();
        if (now < heartbeatAt) {
            context.alarms().set(this, heartbeatAt);
            return;
        }
        heartbeatAt = Alarms.NEVER;
        if (!answered || queue.anyInFlight()) {
            heartbeatDelay = Math.min(2 * heartbeatDelay, MAX_HEARTBEAT_NANOS);
            heartbeat(now);
        }
    }

    private boolean isRepeat(AckNack ackNack, long now) {
        if (echoesCounts) {
            return false;
        } else if (ackNack.count() - lastCount <= 0 && now - lastCountAt < COUNT_MEMORY_NANOS) {
            return true;
        }
        lastCount = ackNack.count();
        lastCountAt = now;
        return false;
    }

    private int answeredHeartbeat(int count) {
        return echoesCounts ? count : lastHeartbeat + 1;
    }

    private void answer() {
        answered = true;
        writer.listener().matched(reader);
    }

    private void repair(NumberSet missing, int heartbeat) {
        long coveredBelow = 1;
        for (long sequence : missing.numbers()) {
            if (sequence < coveredBelow || sequence > highestSent) {
                continue;
            }
            if (queue.resend(sequence, heartbeat)) {
                context.countRepair();
            } else {
                coveredBelow = Math.min(queue.firstFrom(sequence, Long.MAX_VALUE), highestSent + 1);
                gap(sequence, coveredBelow);
            }
        }
    }

    private void sendFragment(SendQueue.Entry entry) {
        Sample sample = entry.sample;
        if (sample.sequence() > highestSent) {
            if (reliable && sample.sequence() > highestSent + 1) {
                gap(highestSent + 1, sample.sequence());
            }
            highestSent = sample.sequence();
            sentSinceHeartbeat++;
        }
        int index = queue.takeFragment(entry, lastHeartbeat);
        if (!reliable && entry.due.isEmpty()) {
            queue.remove(sample.sequence());
        }
        Submessage part = entry.fragments == 1
                ? new Data(reader.entityId(), writer.id(), sample.sequence(), sample.inlineQos(), sample.payload())
                : fragment(sample, index);
        context.outbox().add(reader.route(), part, sample.written());
        pacer.spend(MessageBuilder.sizeBound(part));
    }

    /** Each fragment carries the inline QoS, because Fast DDS takes it from whichever arrives first. */
    private DataFrag fragment(Sample sample, int index) {
        byte[] payload = sample.payload();
        int size = reader.route().fragmentBytes();
        int from = index * size;
        byte[] bytes = Arrays.copyOfRange(payload, from, from + Math.min(size, payload.length - from));
        return new DataFrag(
                reader.entityId(),
                writer.id(),
                sample.sequence(),
                index + 1,
                size,
                payload.length,
                sample.inlineQos(),
                bytes);
    }

    private void gap(long start, long end) {
        context.outbox().add(reader.route(), new Gap(reader.entityId(), writer.id(), start, NumberSet.empty(end)));
    }

    private void heartbeat(long now) {
        long first = Math.min(writer.firstHeld(), highestSent + 1);
        lastHeartbeat = context.nextCount();
        var heartbeat = new Heartbeat(reader.entityId(), writer.id(), first, highestSent, lastHeartbeat, false);
        context.outbox().add(reader.route(), heartbeat);
        sentSinceHeartbeat = 0;
        heartbeatAt = Alarms.NEVER;
        heartbeatLater(now);
    }

    private void heartbeatLater(long now) {
        if (now + heartbeatDelay < heartbeatAt) {
            heartbeatAt = now + heartbeatDelay;
            context.alarms().set(this, heartbeatAt);
        }
    }
}
