package io.polywire.systemtests.soak.load;

import io.polywire.systemtests.soak.check.Entry;
import io.polywire.systemtests.soak.check.Journal;
import java.util.SplittableRandom;

/**
 * Every payload of the load.
 *
 * @param token names a call or a goal, or a message's publisher
 * @param number a call's delay in milliseconds, a goal's plan, or the position of a message or of feedback
 * @param filling text that follows from the other two, so that damage shows
 */
record Parcel(String token, long number, String filling) {
    private static final int USUAL_BYTES = 1 << 10;
    /** More than a datagram, a Zenoh batch or a shared-memory ring holds. */
    private static final int LARGE_BYTES = 200 << 10;

    static Parcel of(String token, long number) {
        SplittableRandom random = new SplittableRandom(token.hashCode() * 31L + number);
        String word = Long.toHexString(random.nextLong() | Long.MIN_VALUE);
        int bytes = random.nextInt(random.nextInt(200) == 0 ? LARGE_BYTES : USUAL_BYTES);
        return new Parcel(token, number, word.repeat(bytes / word.length()));
    }

    /** Returns this, after noting it in the journal if it is damaged. */
    Parcel checked(Journal journal, Lane lane) {
        if (!equals(of(token, number))) {
            journal.note(Entry.Kind.SURPRISE, lane.name(), "a damaged payload of " + token + " on " + lane.name());
        }
        return this;
    }
}
