package io.polywire.zenoh.internal.wire;

/** What a node is to the others; Zenoh's "whatami". */
public enum Role {
    ROUTER(0),
    PEER(1),
    CLIENT(2);

    private final int code;

    Role(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }

    static Role of(int code) throws MalformedException {
        for (Role role : values()) {
            if (role.code == code) {
                return role;
            }
        }
        throw new MalformedException("a node has the reserved role");
    }
}
