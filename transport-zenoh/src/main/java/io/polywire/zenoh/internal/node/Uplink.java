package io.polywire.zenoh.internal.node;

import io.polywire.spi.Scheduler;
import io.polywire.zenoh.internal.link.Locator;
import io.polywire.zenoh.internal.wire.Identity;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Opens a client's one link: to the first of its routers that answers, or else to one that scouting finds. */
final class Uplink {
    private static final long SCOUT_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final int MAX_WAITING_HELLOS = 16;

    private final NodeConfig config;
    private final Mesh mesh;
    private final long deadline;
    private final Failures failures = new Failures();

    private Uplink(NodeConfig config, Mesh mesh) {
        this.config = config;
        this.mesh = mesh;
        this.deadline = System.nanoTime() + config.connectTimeout().toNanos();
    }

    static void open(Identity self, NodeConfig config, Scheduler scheduler, Mesh mesh)
            throws IOException, InterruptedException {
        var uplink = new Uplink(config, mesh);
        boolean scouts = config.scouting().isPresent();
        if (!uplink.dialAny(config.connect(), scouts ? 1 : 0) && !(scouts && uplink.scout(self, scheduler))) {
            throw uplink.failures.toException();
        }
    }

    /** Each gets an equal share of the time that is left, so one that hangs cannot use up the others'. */
    private boolean dialAny(List<Locator> locators, int sharesKept) {
        for (int i = 0; i < locators.size(); i++) {
            long now = System.nanoTime();
            try {
                mesh.dial(locators.get(i), now + (deadline - now) / (locators.size() - i + sharesKept));
                return true;
            } catch (IOException e) {
                failures.add(locators.get(i).toString(), e);
            }
        }
        return false;
    }

    private boolean scout(Identity self, Scheduler scheduler) throws IOException, InterruptedException {
        BlockingQueue<List<Locator>> hellos = new ArrayBlockingQueue<>(MAX_WAITING_HELLOS);
        var scouting = new Scouting(self, config, List.of(), (id, locators) -> hellos.offer(locators));
        try {
            scouting.start(scheduler);
            while (deadline - System.nanoTime() > 0) {
                scouting.scout();
                List<Locator> locators = hellos.poll(SCOUT_PAUSE_NANOS, TimeUnit.NANOSECONDS);
                if (locators != null) {
                    if (dialAny(locators, 1)) {
                        return true;
                    }
                    TimeUnit.NANOSECONDS.sleep(SCOUT_PAUSE_NANOS);
                }
            }
            failures.add("a scouted router", new IOException("none answered in time"));
            return false;
        } finally {
            scouting.close();
        }
    }
}
