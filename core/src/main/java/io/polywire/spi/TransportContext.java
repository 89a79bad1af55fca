package io.polywire.spi;

/** What a factory offers one of its transports. Thread-safe. */
public interface TransportContext {
    /** Returns the factory's module name. */
    String moduleName();

    /** Returns the factory's module id. */
    String moduleId();

    /** Returns 16 random hex digits that no other factory has. */
    String instanceId();

    /** Returns the factory's settings. */
    Settings settings();

    /** Returns the factory's threads and timers. */
    Scheduler scheduler();

    /**
     * Reports that the whole transport has stopped working, as when its broker is gone. Core then restarts it. The
     * transport still ends its open exchanges: {@link Reply.Kind#LOST} to clients, {@link Signal#ABANDON} to servers. A
     * report made during {@link Transport#start()} counts once that has returned.
     */
    void lost(String reason);
}
