package app;

import io.polywire.CallContext;
import io.polywire.InterfaceFactory;
import io.polywire.Service;
import java.time.Duration;

/** Calls another process, then serves and calls records of its own. */
public final class Main {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Service<String, String> ECHO = Service.of("/test/echo", String.class, String.class);
    private static final Service<Add, Sum> ADD = Service.of("/app/add", Add.class, Sum.class);

    record Add(long a, long b) {}

    record Sum(long sum, boolean sameProcess) {}

    private Main() {}

    public static void main(String[] arguments) {
        System.out.println(InterfaceFactory.class.getModule());
        try (var server = InterfaceFactory.create("server");
                var client = InterfaceFactory.create("client")) {
            System.out.println("echo " + client.createClient(ECHO).call("hello", PATIENCE));
            server.createServer(ADD, Main::add);
            System.out.println(client.createClient(ADD).call(new Add(10, 32), PATIENCE));
        }
    }

    /** The caller's pid comes from the transport's native library, so that has to be found too. */
    private static Sum add(Add request) {
        long caller = CallContext.current().peer().pid().orElseThrow();
        return new Sum(request.a() + request.b(), caller == ProcessHandle.current().pid());
    }
}
