package io.polywire.systemtests.soak.load;

import java.time.Duration;

/** An active side of a lane. One thread at a time uses it. */
interface Driver {
    /** Does a little work, and returns how long to rest after it. */
    Duration step();

    /** Does some last work once the faults are over, and fails unless that succeeds. */
    void proveRecovery();
}
