package io.polywire.shm.internal.slot;

import io.polywire.Codec;
import io.polywire.shm.internal.segment.SegmentFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The slots that one subscriber has mapped. It is also the codec of its topic, which turns an address into a loan, so
 * core counts and reports a message that is no longer there.
 */
public final class SlotReader implements Codec<SlotReader.Loan> {
    private static final int MOST_MAPPED = 4096;

    /** A message that stays as it is until it has been lent out once. */
    public static final class Loan {
        private final Slot slot;
        private final int size;

        private Loan(Slot slot, int size) {
            this.slot = slot;
            this.size = size;
        }

        public void lendTo(Consumer<ByteBuffer> callback) {
            ByteBuffer view = slot.view(size).asReadOnlyBuffer();
            try {
                callback.accept(view);
            } finally {
                view.limit(0);
                slot.leave();
            }
        }
    }

    private static final class Mapped {
        final Path path;
        final Slot slot;

        // The newest generations that have come, and that the callback has got to.
        long arrived;
        long read;

        Mapped(Path path, Slot slot) {
            this.path = path;
            this.slot = slot;
        }
    }

    // Guarded by this.
    private final Map<String, Mapped> mapped = new LinkedHashMap<>();
    private int maxMessageSize;
    private boolean closed;

    /** Maps a message's slot when its address arrives, since the publisher may close and remove the file from then on. */
    synchronized void expect(byte[] bytes, SegmentFolder folder, int limit) throws IOException {
        maxMessageSize = limit;
        closed = false;
        Address address = Address.decode(bytes);
        Mapped known = mapped.get(address.segment());
        if (known == null) {
            Path path = folder.resolve(address.segment());
            known = new Mapped(path, new Slot(SegmentFolder.map(path, Slot.HEADER_SIZE, Integer.MAX_VALUE)));
            if (mapped.size() >= MOST_MAPPED) {
                Mapped oldest = mapped.values().iterator().next();
                forget(each -> each == oldest);
            }
            mapped.put(address.segment(), known);
        }
        known.arrived = Math.max(known.arrived, address.generation());
    }

    @Override
    public synchronized Loan decode(byte[] bytes) throws IOException {
        Address address = Address.decode(bytes);
        Mapped known = mapped.get(address.segment());
        if (known == null) {
            throw new IOException("its slot was gone when it arrived");
        }
        known.read = Math.max(known.read, address.generation());
        if (closed) {
            close();
        }
        int most = Math.min(known.slot.capacity(), maxMessageSize);
        if (address.size() > most) {
            throw new IOException(
                    "it has " + address.size() + " bytes, but its slot and max_message_size allow " + most);
        }
        if (!known.slot.enter(address.generation())) {
            throw new IOException("its slot was used again while this subscriber was stuck");
        }
        return new Loan(known.slot, address.size());
    }

    /** Lets go of the slots that their publishers have given up. */
    public synchronized void tidy() {
        forget(each -> each.read >= each.arrived && !Files.exists(each.path));
    }

    /** Lets go of each slot as soon as no queued message needs it. */
    public synchronized void close() {
        closed = true;
        forget(each -> each.read >= each.arrived);
    }

    private void forget(Predicate<Mapped> unwanted) {
        List<Mapped> going = mapped.values().stream().filter(unwanted).toList();
        mapped.values().removeAll(going);
        going.forEach(each -> each.slot.release());
    }

    @Override
    public String encoding() {
        return Address.ENCODING;
    }

    @Override
    public byte[] encode(Loan loan) {
        throw new UnsupportedOperationException("A subscriber only reads");
    }
}
