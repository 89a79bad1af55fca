package io.polywire.redis.internal;

/** A user name and a password, either of which may be empty. Its text shows neither. */
record Login(String user, String password) {
    @Override
    public String toString() {
        return "a login";
    }
}
