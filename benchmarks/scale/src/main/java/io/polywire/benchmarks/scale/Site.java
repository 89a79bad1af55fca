package io.polywire.benchmarks.scale;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that holds some {@link Member}s, and does with them what its input says. */
final class Site {
    private final List<Member> members = new ArrayList<>();
    private final Semaphore heard = new Semaphore(0);

    private Site() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Site site = new Site();
        BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        try {
            for (String order = orders.readLine(); order != null; order = orders.readLine()) {
                System.out.println("done " + site.obey(order.split(" ", -1)));
            }
        } finally {
            site.close();
        }
    }

    private long obey(String[] words) throws InterruptedException {
        var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        return switch (words[0]) {
            case "cpu" -> system.getProcessCpuTime();
            case "heap" -> liveHeap();
            case "threads" -> ManagementFactory.getThreadMXBean().getThreadCount();
            case "descriptors" -> system.getOpenFileDescriptorCount();
            default -> {
                act(words);
                yield 0;
            }
        };
    }

    private void act(String[] words) throws InterruptedException {
        switch (words[0]) {
            case "open" ->
                Stream.generate(Member::new).limit(Integer.parseInt(words[1])).forEach(members::add);
            case "provide" -> {
                for (int i = 0; i < members.size(); i++) {
                    members.get(i).provide(words[1] + i, Integer.parseInt(words[2]), heard::release);
                }
            }
            case "connect" -> {
                for (int i = 0; i < Integer.parseInt(words[2]); i++) {
                    String group = words[1] + i;
                    members.forEach(member -> member.connect(group, Integer.parseInt(words[3])));
                }
                members.forEach(Member::awaitReady);
            }
            case "use" -> members.forEach(member -> member.use(Integer.parseInt(words[1])));
            case "hear" ->
                Member.require(
                        heard.tryAcquire(Integer.parseInt(words[1]), 1, TimeUnit.MINUTES), "Messages are missing");
            case "close" -> close();
            default -> throw new IllegalArgumentException(words[0]);
        }
    }

    private void close() {
        members.forEach(Member::close);
        members.clear();
    }

    private static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}
