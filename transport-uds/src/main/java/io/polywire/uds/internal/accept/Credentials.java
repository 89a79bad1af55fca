package io.polywire.uds.internal.accept;

import java.util.OptionalLong;

/** What the kernel says of the process at the other end of a socket. */
record Credentials(OptionalLong uid, OptionalLong pid) {
    /** The library gives -1 for what the system does not tell, and Linux gives pid 0 for one in another namespace. */
    static Credentials of(long uid, long pid) {
        return new Credentials(
                uid < 0 ? OptionalLong.empty() : OptionalLong.of(uid),
                pid <= 0 ? OptionalLong.empty() : OptionalLong.of(pid));
    }

    @Override
    public String toString() {
        return "pid " + (pid.isPresent() ? pid.getAsLong() : "unknown") + ", uid "
                + (uid.isPresent() ? uid.getAsLong() : "unknown");
    }
}
