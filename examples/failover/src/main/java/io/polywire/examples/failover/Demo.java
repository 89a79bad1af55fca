package io.polywire.examples.failover;

import io.polywire.InterfaceFactory;
import io.polywire.testbrokers.BrokerProcess;
import io.polywire.testbrokers.RedisServers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Starts a Redis, a {@link Robot} in a second process and a {@link Panel}, and then kills and restarts Redis. */
public final class Demo {
    private static final int LINES_ON_EACH = 3;

    private Demo() {}

    /** The one argument, if given, is how often to kill Redis. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length > 1 || (arguments.length == 1 && !arguments[0].matches("\\d{1,6}"))) {
            System.err.println("Usage: run [how often to kill Redis; 3 by default]");
            System.exit(2);
        }
        int kills = arguments.length == 0 ? 3 : Integer.parseInt(arguments[0]);
        try (BrokerProcess redis = RedisServers.embedded();
                InterfaceFactory factory = InterfaceFactory.builder("panel")
                        .setting("chain", "redis,uds")
                        .setting("redis.uri", redis.uri())
                        .build()) {
            Process robot = startRobot(redis.uri());
            try {
                Panel panel = new Panel(factory);
                watch(panel, "redis");
                for (int kill = 0; kill < kills; kill++) {
                    System.out.println("--- killing Redis");
                    redis.kill();
                    watch(panel, "uds");
                    System.out.println("--- starting Redis");
                    redis.start();
                    watch(panel, "redis");
                }
            } finally {
                robot.destroy();
                robot.onExit().join();
            }
        }
    }

    private static Process startRobot(String redisUri) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder robot =
                new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Robot.class.getName());
        robot.environment().putAll(Map.of("POLYWIRE_CHAIN", "redis,uds", "POLYWIRE_REDIS_URI", redisUri));
        return robot.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    }

    private static void watch(Panel panel, String transport) {
        for (int seen = 0; seen < LINES_ON_EACH; ) {
            String line = panel.check();
            System.out.println(line);
            seen += line.contains("answered on " + transport) ? 1 : 0;
        }
    }
}
