package io.polywire.systemtests.soak.load;

import io.polywire.InterfaceEvent;
import io.polywire.InterfaceFactory;
import io.polywire.InterfaceType;
import io.polywire.ProtocolType;
import io.polywire.spi.TransportProvider;
import io.polywire.systemtests.soak.check.Entry;
import io.polywire.systemtests.soak.check.Journal;
import io.polywire.systemtests.soak.rig.Orders;
import io.polywire.systemtests.soak.rig.Usage;
import io.polywire.testkit.Wait;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * A process of the mixed load, which fills one seat on every lane. Its arguments are the folder of the journals, its
 * name, its seat, its seed, the time between two samples of its usage, and whether its UDS transport is faulty.
 */
final class Worker {
    /** No proxy can stand in their way, so they are cut off by taking them out of the factory. */
    private static final List<ProtocolType> UNPROXIED =
            List.of(ProtocolType.UDS, ProtocolType.SHARED_MEMORY, ProtocolType.ROS2);

    private final Journal journal;
    private final Map<ProtocolType, TransportProvider> providers = new HashMap<>();
    private final InterfaceFactory factory;
    private final List<Host> hosts = new ArrayList<>();
    private final List<Driver> drivers = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private volatile boolean resting;

    private Worker(Journal journal, int seat, SplittableRandom random, boolean faulty) {
        this.journal = journal;
        for (TransportProvider provider : ServiceLoader.load(TransportProvider.class)) {
            boolean planted = faulty && provider.protocol().equals(ProtocolType.UDS);
            providers.put(provider.protocol(), planted ? new RepeatingProvider(provider) : provider);
        }
        factory = InterfaceFactory.builder("seat" + seat)
                .provider(providers.get(ProtocolType.UDS))
                .listener(this::onEvent)
                .build();
        for (String name : Lane.NAMES) {
            Lane lane = new Lane(seat, name);
            hosts.add(new Host(factory, journal, lane));
            drivers.add(new Announcer(factory, journal, lane, random.split()));
            lane.others().forEach(other -> drivers.add(new Requester(factory, journal, other, random.split())));
        }
    }

    public static void main(String[] arguments) throws IOException {
        Journal journal = new Journal(Path.of(arguments[0]), arguments[1]);
        Thread.setDefaultUncaughtExceptionHandler((thread, error) -> {
            journal.note(
                    Entry.Kind.SURPRISE,
                    "",
                    thread.getName() + " died of " + error + " at " + List.of(error.getStackTrace()));
            error.printStackTrace(System.err);
            Runtime.getRuntime().halt(1);
        });
        Worker worker = new Worker(
                journal,
                Integer.parseInt(arguments[2]),
                new SplittableRandom(Long.parseLong(arguments[3])),
                Boolean.parseBoolean(arguments[5]));
        worker.start(Duration.parse(arguments[4]));
        Orders.obey(words -> {
            worker.obey(words.get(0));
            return "done";
        });
    }

    private void start(Duration betweenSamples) {
        drivers.forEach(driver -> repeat(driver::step));
        repeat(() -> {
            Usage usage = Usage.now();
            journal.note(Entry.Kind.USAGE, "", "", usage.heap(), usage.threads(), usage.descriptors());
            return betweenSamples;
        });
    }

    private void repeat(Supplier<Duration> step) {
        Thread thread = new Thread(() -> {
            while (!resting) {
                Wait.elapse(step.get());
            }
        });
        threads.add(thread);
        thread.start();
    }

    private void obey(String order) {
        switch (order) {
            case "report" -> {}
            case "unplug" -> UNPROXIED.forEach(factory::unregisterProvider);
            case "plug" -> UNPROXIED.forEach(protocol -> factory.registerProvider(providers.get(protocol)));
            case "rest" -> {
                resting = true;
                Wait.until("the drivers to rest", () -> threads.stream().noneMatch(Thread::isAlive));
            }
            case "prove" -> drivers.forEach(Driver::proveRecovery);
            case "finish" -> {
                // Closing would end a goal whose server never learned that its client was gone, and so hide it.
                Wait.until("the goals to end", () -> hosts.stream().allMatch(Host::isIdle));
                Wait.until(
                        "the queues to empty",
                        () -> factory.statistics().stream().allMatch(each -> each.queueDepth() == 0));
                factory.close();
                journal.note(Entry.Kind.FINISHED, "", "");
            }
            default -> throw new IllegalArgumentException(order);
        }
    }

    private void onEvent(InterfaceEvent event) {
        switch (event.kind()) {
            case PEER_LOST, TRANSPORT_LOST -> {
                if (event.type().equals(Optional.of(InterfaceType.SUBSCRIBER))) {
                    journal.note(Entry.Kind.TOLD_OF_LOSS, "", event.name().orElseThrow());
                }
            }
            case MISMATCH, CALLBACK_FAILED -> journal.note(Entry.Kind.SURPRISE, "", event.message());
            default -> {}
        }
    }
}
