package io.polywire.ros2.internal.rtps;

import io.polywire.ros2.internal.rtps.delivery.EndpointListener;
import io.polywire.ros2.internal.rtps.delivery.RemoteEndpoint;
import io.polywire.ros2.internal.rtps.delivery.Sample;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps an endpoint's events. */
public final class Recorder implements EndpointListener {
    public final List<RemoteEndpoint> matched = new CopyOnWriteArrayList<>();
    public final List<String> notes = new CopyOnWriteArrayList<>();
    public final List<Sample> samples = Collections.synchronizedList(new ArrayList<>());

    /** The first four bytes of each sample, as a number. */
    List<Integer> numbers() {
        return samples.stream()
                .map(sample -> ByteBuffer.wrap(sample.payload()).getInt())
                .toList();
    }

    @Override
    public void matched(RemoteEndpoint remote) {
        matched.add(remote);
    }

    @Override
    public void unmatched(RemoteEndpoint remote, boolean lost) {
        matched.remove(remote);
        notes.add(lost ? "lost" : "departed");
    }

    @Override
    public void incompatible(RemoteEndpoint remote, String reason) {
        notes.add(reason);
    }

    @Override
    public void received(RemoteEndpoint writer, Sample sample) {
        samples.add(sample);
    }

    @Override
    public void oversized(RemoteEndpoint writer, long sequence, int bytes) {
        notes.add("oversized " + bytes);
    }

    @Override
    public void dropped(RemoteEndpoint reader) {
        notes.add("dropped");
    }
}
