package io.polywire.ros2.internal.rtps.delivery;

import io.polywire.ros2.internal.rtps.wire.EndpointData;
import io.polywire.ros2.internal.rtps.wire.Guid;
import io.polywire.ros2.internal.rtps.wire.ParameterList;
import io.polywire.ros2.internal.rtps.wire.Submessage;
import io.polywire.ros2.internal.rtps.wire.Submessage.AckNack;
import io.polywire.ros2.internal.rtps.wire.Submessage.NackFrag;
import io.polywire.ros2.internal.rtps.wire.Vendor;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A local writer and the readers that it is matched with.
 *
 * <p>Each sample has an audience, and the other readers are told to skip its number. An audience should take in all
 * readers of a participant or none, because those of Cyclone DDS share what they skip.
 */
public final class WriterState {
    /** Two source times this far apart still differ after the wire format has rounded them. */
    private static final long TIME_STEP_NANOS = 10;

    private record Kept(Sample sample, Predicate<RemoteEndpoint> audience) {}

    private final DeliveryContext context;
    private final EndpointData data;
    private final int keep;
    private final EndpointListener listener;
    private final QueueSize limit;
    private final Map<Guid, ReaderProxy> readers = new LinkedHashMap<>();
    private final NavigableMap<Long, Kept> history = new TreeMap<>();

    private long lastSequence;
    private Instant lastWritten = Instant.EPOCH;
    private long historyBytes;

    /**
     * Makes a writer.
     *
     * @param keep how many of the last samples a late transient-local reader gets, as far as they fit the limit's bytes
     * @param limit a reader's queue that has reached this size drops its oldest samples to take a new one
     */
    public WriterState(
            DeliveryContext context, EndpointData data, int keep, QueueSize limit, EndpointListener listener) {
        this.context = context;
        this.data = data;
        this.keep = keep;
        this.listener = listener;
        this.limit = limit;
    }

    public EndpointData data() {
        return data;
    }

    public EndpointListener listener() {
        return listener;
    }

    public void match(RemoteEndpoint reader) {
        if (readers.containsKey(reader.guid())) {
            return;
        }
        List<Sample> backlog = new ArrayList<>(historyFor(reader));
        if (reader.vendor() == Vendor.CYCLONE_DDS) {
            // Telling the new reader to skip what a sibling still waits for would take it from the sibling too.
            readers.values().stream()
                    .filter(sibling -> sibling.reader().prefix().equals(reader.prefix()))
                    .forEach(sibling -> backlog.addAll(sibling.queue().samples()));
        }
        var proxy = new ReaderProxy(context, this, reader);
        readers.put(reader.guid(), proxy);
        proxy.open(backlog);
    }

    public void unmatch(Guid reader, boolean lost) {
        ReaderProxy proxy = readers.remove(reader);
        if (proxy != null) {
            proxy.close(lost);
        }
    }

    /** Tells the writer that this reader's participant has acknowledged the writer's announcement. */
    public void confirm(Guid reader) {
        ReaderProxy proxy = readers.get(reader);
        if (proxy != null) {
            proxy.confirm();
        }
    }

    public void close() {
        List.copyOf(readers.keySet()).forEach(reader -> unmatch(reader, false));
        history.clear();
    }

    /** Queues a sample for its audience, sends what can be sent now, and returns its sequence number. */
    public long write(ParameterList inlineQos, byte[] payload, Predicate<RemoteEndpoint> audience) {
        var sample = new Sample(++lastSequence, inlineQos, payload, nextSourceTime());
        if (keep > 0) {
            history.put(sample.sequence(), new Kept(sample, audience));
            historyBytes += payload.length;
            while (history.size() > keep || (history.size() > 1 && historyBytes > limit.bytes())) {
                forget(history.firstKey());
            }
        }
        for (ReaderProxy proxy : readers.values()) {
            if (audience.test(proxy.reader())) {
                SendQueue queue = proxy.queue();
                while (limit.isReachedBy(queue)) {
                    queue.remove(queue.firstFrom(0, 0));
                    listener.dropped(proxy.reader());
                }
                queue.add(sample);
                proxy.send();
            }
        }
        return sample.sequence();
    }

    /** Keeps this sample from readers that join later. */
    public void forget(long sequence) {
        Kept kept = history.remove(sequence);
        if (kept != null) {
            historyBytes -= kept.sample().payload().length;
        }
    }

    /** Never sends this sample again. */
    public void withdraw(long sequence) {
        forget(sequence);
        for (ReaderProxy proxy : readers.values()) {
            proxy.queue().remove(sequence);
            proxy.send();
        }
    }

    /** Never sends what is queued for this reader. */
    public void discard(Guid reader) {
        ReaderProxy proxy = readers.get(reader);
        if (proxy != null) {
            proxy.queue().removeBelow(Long.MAX_VALUE);
        }
    }

    /** Takes a submessage from a reader. One from a reader that is not matched is ignored. */
    public void receive(Guid reader, Submessage submessage) {
        ReaderProxy proxy = readers.get(reader);
        if (proxy != null && submessage instanceof NackFrag nack) {
            proxy.onNackFrag(nack);
        } else if (proxy != null && submessage instanceof AckNack ackNack) {
            proxy.onAckNack(ackNack);
        }
    }

    /** Whether this reader has acknowledged the sample. */
    public boolean isAcknowledged(Guid reader, long sequence) {
        ReaderProxy proxy = readers.get(reader);
        return proxy != null && proxy.acknowledgedBelow() > sequence;
    }

    /** Whether this reader's queue has reached the size. */
    public boolean isBehind(Guid reader, QueueSize size) {
        ReaderProxy proxy = readers.get(reader);
        return proxy != null && size.isReachedBy(proxy.queue());
    }

    /** The reliable readers whose queues have reached the size. */
    public List<Guid> readersBehind(QueueSize size) {
        List<Guid> behind = new ArrayList<>(0);
        for (ReaderProxy proxy : readers.values()) {
            if (size.isReachedBy(proxy.queue()) && proxy.reader().data().qos().reliable()) {
                behind.add(proxy.reader().guid());
            }
        }
        return behind;
    }

    /** Whether every reader has been sent all its samples and, if it is reliable, has acknowledged them. */
    public boolean isFlushed() {
        return readers.values().stream().allMatch(proxy -> proxy.queue().size() == 0);
    }

    public void requestAcknowledgements() {
        readers.values().stream()
                .filter(proxy -> proxy.queue().size() > 0)
                .forEach(ReaderProxy::requestAcknowledgement);
    }

    /**
     * A full reader of Fast DDS keeps the samples with the latest source times, whatever their numbers. So each sample
     * is later than the one before, and keeps its time when it is sent again, or a repair would displace newer samples.
     * Only a clock that was set back by more than a second is followed.
     */
    private Instant nextSourceTime() {
        Instant now = Instant.now();
        Instant next = lastWritten.plusNanos(TIME_STEP_NANOS);
        lastWritten = now.isAfter(next) || now.plusSeconds(1).isBefore(next) ? now : next;
        return lastWritten;
    }

    int id() {
        return data.guid().entityId();
    }

    long lastSequence() {
        return lastSequence;
    }

    /** The lowest number held for anyone. Cyclone DDS applies a heartbeat to all its readers, so none may claim more. */
    long firstHeld() {
        long first = history.isEmpty() ? lastSequence + 1 : history.firstKey();
        for (ReaderProxy proxy : readers.values()) {
            first = Math.min(first, proxy.queue().firstFrom(0, first));
        }
        return first;
    }

    List<Sample> historyFor(RemoteEndpoint reader) {
        if (!reader.data().qos().durable()) {
            return List.of();
        }
        return history.values().stream()
                .filter(kept -> kept.audience().test(reader))
                .map(Kept::sample)
                .toList();
    }
}
