package io.polywire.systemtests.soak.load;

import io.polywire.systemtests.soak.check.Entry;
import io.polywire.systemtests.soak.check.Journal;
import io.polywire.systemtests.soak.rig.Orders;
import io.polywire.systemtests.soak.rig.Wiring;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testkit.ChildJvm;
import io.polywire.testkit.FaultProxy;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the mixed load: it starts the workers, deals them seeded faults, and has them finish in good order. */
final class Conductor implements AutoCloseable {
    /** Never killed, so that a leak has the whole run to show. */
    private static final int LASTING_SEAT = 0;
    /** On both sides of the stall and liveness timeouts, and of how long a publisher remembers a subscriber. */
    private static final List<Integer> OUTAGE_MILLIS = List.of(50, 300, 1000, 2500, 3500, 4200, 6000, 15_000);

    private static final int LONGEST_CALM_MILLIS = 6000;
    private static final int SAMPLES = 60;

    private final Path folder;
    private final Duration length;
    private final boolean faulty;
    private final Random random;
    private final Journal journal;
    private final Wiring wiring = new Wiring(Lane.SEATS, Wiring.TRANSPORTS);
    private final Map<Integer, ChildJvm> workers = new TreeMap<>();
    private int started;

    /** With {@code faulty}, the workers use a {@link RepeatingProvider}. */
    Conductor(Path folder, long seed, Duration length, boolean faulty) throws IOException {
        this.folder = folder;
        this.length = length;
        this.faulty = faulty;
        this.random = new Random(seed);
        this.journal = new Journal(folder, "conductor");
    }

    /** Deals these faults over and over, each time in a new order, until the time is up and each has had a turn. */
    void run(List<Fault> faults) {
        IntStream.range(0, Lane.SEATS).forEach(this::start);
        orderAll("report");
        long end = System.nanoTime() + length.toNanos();
        List<Fault> deck = new ArrayList<>(faults);
        for (int dealt = 0; dealt < deck.size() || System.nanoTime() - end < 0; dealt++) {
            if (dealt % deck.size() == 0) {
                Collections.shuffle(deck, random);
            }
            Wait.elapse(Duration.ofMillis(random.nextInt(LONGEST_CALM_MILLIS)));
            inflict(deck.get(dealt % deck.size()));
            orderAll("report");
        }
        Stream.of("rest", "prove", "finish").forEach(this::orderAll);
    }

    /** Returns the files that the workers have left. */
    List<Path> leftovers() {
        return wiring.files();
    }

    private void inflict(Fault fault) {
        int seat = fault == Fault.KILL ? LASTING_SEAT + 1 + random.nextInt(Lane.SEATS - 1) : random.nextInt(Lane.SEATS);
        Duration outage = Duration.ofMillis(OUTAGE_MILLIS.get(random.nextInt(OUTAGE_MILLIS.size())));
        ChildJvm worker = workers.get(seat);
        List<FaultProxy> links = wiring.links(seat);
        journal.note(Entry.Kind.FAULT, "", fault.name(), seat, outage);
        switch (fault) {
            case KILL -> {
                worker.kill();
                Wait.elapse(outage.dividedBy(4));
                start(seat);
            }
            case SUSPEND -> {
                worker.suspend();
                Wait.elapse(outage);
                worker.resume();
            }
            case STALL -> {
                links.forEach(FaultProxy::stall);
                Wait.elapse(outage);
                links.forEach(FaultProxy::resume);
            }
            case CUT -> {
                links.forEach(FaultProxy::stall);
                Orders.give(worker, "unplug");
                Wait.elapse(outage.dividedBy(4));
                links.forEach(FaultProxy::cut);
                Wait.elapse(outage);
                links.forEach(FaultProxy::resume);
                Orders.give(worker, "plug");
            }
            case RESTART_REDIS, RESTART_MQTT -> {
                BrokerProcess broker = wiring.broker(fault == Fault.RESTART_REDIS ? "redis" : "mqtt");
                broker.kill();
                Wait.elapse(outage.dividedBy(4));
                broker.start();
            }
        }
    }

    /** Each worker has a chain in an order of its own. */
    private void start(int seat) {
        String name = "worker" + ++started;
        List<String> chain = new ArrayList<>(Wiring.TRANSPORTS);
        Collections.shuffle(chain, random);
        List<String> flags = wiring.set("chain", String.join(",", chain)).flags(seat);
        flags.add("-Dorg.slf4j.simpleLogger.logFile=" + folder.resolve(name + ".log"));
        flags.add("-Dorg.slf4j.simpleLogger.showDateTime=true");
        flags.add("-Dorg.slf4j.simpleLogger.dateTimeFormat=HH:mm:ss.SSS");
        String[] arguments = Stream.of(folder, name, seat, random.nextLong(), length.dividedBy(SAMPLES), faulty)
                .map(String::valueOf)
                .toArray(String[]::new);
        workers.put(seat, ChildJvm.start(flags, Map.of(), Worker.class, arguments));
    }

    private void orderAll(String order) {
        workers.values().forEach(worker -> worker.send(order));
        workers.values().forEach(worker -> worker.awaitLine(order + ": "));
    }

    @Override
    public void close() throws IOException {
        workers.values().forEach(ChildJvm::close);
        wiring.close();
        journal.close();
    }
}
