package io.polywire.redis.internal;

import io.polywire.ErrorCode;
import io.polywire.InterfaceException;
import io.polywire.broker.access.BrokerUri.Address;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The addresses to try. One that has failed goes to the back, so that a dead one holds up one attempt only. Thread-safe. */
final class Candidates {
    /** One try at one address. It throws {@link InterfaceException} if that is of no use. */
    interface Attempt<T> {
        T at(Address address, long deadline);
    }

    private final List<Address> configured;
    // Guarded by this.
    private final Set<Address> addresses;

    Candidates(List<Address> configured) {
        this.configured = configured;
        this.addresses = new LinkedHashSet<>(configured);
    }

    /** Replaces the addresses that were learnt before. */
    synchronized void learn(Collection<Address> members) {
        addresses.removeIf(address -> !configured.contains(address) && !members.contains(address));
        addresses.addAll(members);
    }

    private synchronized List<Address> inOrder() {
        return List.copyOf(addresses);
    }

    synchronized void moveBack(Address address) {
        if (addresses.remove(address)) {
            addresses.add(address);
        }
    }

    /** Returns the first success. Of the failures it throws one that the user can act on, if there is one. */
    <T> T first(long deadline, Attempt<T> attempt) {
        List<Address> all = inOrder();
        InterfaceException failure = null;
        for (int i = 0; i < all.size(); i++) {
            long now = System.nanoTime();
            try {
                return attempt.at(all.get(i), i == all.size() - 1 ? deadline : now + (deadline - now) / 2);
            } catch (InterfaceException e) {
                moveBack(all.get(i));
                failure = failure == null || failure.code() == ErrorCode.UNAVAILABLE ? e : failure;
            }
        }
        throw Objects.requireNonNull(failure);
    }
}
