package io.polywire.zenoh.internal.wire;

/**
 * A key expression as it travels: the id of a declared prefix, then the rest in text.
 *
 * @param scope the prefix's id, or 0 for none
 * @param sendersScope whether the message's sender declared that id, or its receiver
 */
public record WireKey(int scope, String suffix, boolean sendersScope) {
    /** No key. A router puts it on an error that it makes itself. */
    public static final WireKey NONE = new WireKey(0, "", false);

    // Every message that has a key keeps these two flags in the same place.
    private static final int NAMED = 0x20;
    private static final int SENDERS_SCOPE = 0x40;

    /** A key spelt out in full. */
    public static WireKey of(String text) {
        return new WireKey(0, text, false);
    }

    static WireKey read(WireReader in, int flags) throws MalformedException {
        return new WireKey(in.z16(), (flags & NAMED) != 0 ? in.string() : "", (flags & SENDERS_SCOPE) != 0);
    }

    int flags() {
        return (suffix.isEmpty() ? 0 : NAMED) | (sendersScope ? SENDERS_SCOPE : 0);
    }

    void write(WireWriter out) {
        out.z32(scope);
        if (!suffix.isEmpty()) {
            out.string(suffix);
        }
    }
}
