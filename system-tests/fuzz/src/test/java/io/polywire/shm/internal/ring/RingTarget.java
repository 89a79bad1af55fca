package io.polywire.shm.internal.ring;

import io.polywire.systemtests.fuzz.Oracle;
import io.polywire.systemtests.fuzz.Target;
import io.polywire.uds.internal.frame.MalformedFrameException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A ring whose peer may write anywhere in it. The input is a script of writes, reads and such scribbles. Until the first
 * scribble the ring carries its bytes unchanged; after it, it may only fail as malformed.
 */
public final class RingTarget implements Target {
    private static final byte WRITE = 0;
    private static final byte READ = 1;
    private static final byte SCRIBBLE = 2;
    private static final byte WRITE_LONG = 3;
    private static final int STEP_SIZE = 7;
    private static final int SIZE = Ring.CONTROL_SIZE + Rings.SMALLEST;
    private static final int PERIOD = 251;

    private final ByteBuffer shared = ByteBuffer.allocateDirect(SIZE + 2 * Ring.LINE)
            .alignedSlice(Ring.LINE)
            .slice(0, SIZE)
            .order(ByteOrder.nativeOrder());

    private final ByteBuffer lane = ByteBuffer.allocate(2 * Rings.SMALLEST);

    /** The stream that is written, which repeats itself after each period. */
    private final byte[] pattern = new byte[SIZE + PERIOD];

    public RingTarget() {
        for (int i = 0; i < pattern.length; i++) {
            pattern[i] = (byte) (i % PERIOD + 1);
        }
    }

    @Override
    public List<byte[]> seeds() {
        ByteBuffer script = ByteBuffer.allocate(25 * STEP_SIZE);
        for (int i = 0; i < 24; i++) {
            script.put(i % 12 >= 6 ? READ : i % 2 == 0 ? WRITE : WRITE_LONG)
                    .putChar((char) (1000 + i))
                    .putInt(0);
        }
        return List.of(
                script.put(SCRIBBLE).putChar((char) Ring.CONTROL_SIZE).putInt(8).array());
    }

    @Override
    public boolean accepts(byte[] input) {
        shared.put(0, new byte[SIZE]);
        var writer = new RingWriter(shared);
        var reader = new RingReader(shared, name -> Optional.of(lane));
        byte[] arrived = new byte[SIZE];
        int written = 0;
        int read = 0;
        boolean honest = true;
        boolean offered = false;
        try {
            for (ByteBuffer script = ByteBuffer.wrap(input); script.remaining() >= STEP_SIZE; ) {
                int step = Math.floorMod(script.get(), 4);
                int size = script.getChar() % SIZE;
                int value = script.getInt();
                if (step == WRITE) {
                    written += writer.write(ByteBuffer.wrap(pattern, written % PERIOD, size + 1));
                } else if (step == WRITE_LONG && !offered) {
                    offered = writer.offerLane("lane");
                } else if (step == WRITE_LONG) {
                    ByteBuffer from = ByteBuffer.wrap(pattern, written % PERIOD, size + 1);
                    written += writer.laneAnswer() == Ring.ACCEPTED ? writer.write(from, lane) : 0;
                } else if (step == READ) {
                    int count = reader.read(ByteBuffer.wrap(arrived, 0, size + 1));
                    int from = read % PERIOD;
                    Oracle.require(
                            !honest || Arrays.equals(arrived, 0, count, pattern, from, from + count),
                            "what is read was written");
                    Oracle.require(!honest || (count > 0) == (read < written), "all that was written can be read");
                    read += count;
                } else {
                    honest = false;
                    shared.putInt(size & -Integer.BYTES, value);
                }
            }
        } catch (MalformedFrameException refused) {
            Oracle.require(!honest, "an honest peer is not refused");
            return false;
        }
        return read > 0;
    }
}
