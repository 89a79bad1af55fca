package io.polywire.internal.exchange;

import java.util.ArrayList;
import java.util.List;

/**
 * The open exchanges of one interface. Each knows its own place, since hashing a new object would cost more than all
 * else that is done with it here. Not thread-safe.
 *
 * @param <T> the kind of exchange
 */
final class OpenSet<T extends OpenSet.Member> {
    /** What can be in one such set. */
    abstract static class Member {
        /** Guarded by whatever guards the set. */
        private int place = -1;
    }

    private final List<T> members = new ArrayList<>(2);

    void add(T member) {
        place(member, members.size());
        members.add(member);
    }

    /** Returns whether it was there. */
    boolean remove(Member member) {
        if (member.place < 0) {
            return false;
        }
        T last = members.remove(members.size() - 1);
        if (last != member) {
            members.set(member.place, last);
            place(last, member.place);
        }
        member.place = -1;
        return true;
    }

    private static void place(Member member, int place) {
        member.place = place;
    }

    int size() {
        return members.size();
    }

    List<T> copy() {
        return List.copyOf(members);
    }
}
