package io.polywire;

import java.util.OptionalLong;

/**
 * Who made a call, as far as the transport can tell.
 *
 * @param module the caller's module name as it gave it; empty for a program that is not Polywire
 * @param moduleId the caller's module id as it gave it; empty for a program that is not Polywire
 * @param uid its user id, where the kernel vouches for it
 * @param pid its process id, where the kernel vouches for it
 * @param address where it called from, for logs; may be empty
 */
public record Peer(String module, String moduleId, OptionalLong uid, OptionalLong pid, String address) {
    /** Makes a peer without kernel credentials. */
    public Peer(String module, String moduleId, String address) {
        this(module, moduleId, OptionalLong.empty(), OptionalLong.empty(), address);
    }
}
