package io.polywire.shm.internal.slot;

import io.polywire.shm.internal.segment.SegmentFolder;
import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Target;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The address of a message in a slot, followed as a subscriber does. */
public final class SlotTarget implements Target {
    private static final String NAME = "00c0ffee00c0ffee-2.seg";
    private static final int CAPACITY = 1024;
    private static final long GENERATION = 3;

    private final SegmentFolder segments;

    public SlotTarget(Path folder) throws IOException {
        Files.write(
                folder.resolve(NAME),
                ByteBuffer.allocate(Slot.HEADER_SIZE + CAPACITY)
                        .order(ByteOrder.nativeOrder())
                        .putLong(GENERATION)
                        .array());
        segments = new SegmentFolder("0123456789abcdef", () -> folder, Runnable::run);
    }

    @Override
    public List<byte[]> seeds() {
        return List.of(new Address(NAME, GENERATION, CAPACITY).encode());
    }

    @Override
    public boolean accepts(byte[] input) throws Exception {
        var reader = new SlotReader();
        SlotReader.Loan loan;
        try {
            reader.expect(input, segments, Integer.MAX_VALUE);
            loan = reader.decode(input);
        } catch (IOException refused) {
            Oracle.printable(refused.getMessage());
            return false;
        } finally {
            reader.close();
        }
        loan.lendTo(view -> Oracle.require(
                Arrays.equals(input, new Address(NAME, GENERATION, view.remaining()).encode()),
                "only the slot's own message is lent"));
        return true;
    }
}
