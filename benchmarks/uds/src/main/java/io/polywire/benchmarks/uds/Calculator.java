package io.polywire.benchmarks.uds;

import io.polywire.InterfaceFactory;
import io.polywire.Service;
import java.io.IOException;
import java.io.OutputStream;

/** The smallest server and client, whose start {@link FirstReply} times. */
final class Calculator {
    private static final Service<Add, Sum> ADD = Service.of("/calculator/add", Add.class, Sum.class);

    record Add(long a, long b) {}

    record Sum(long sum) {}

    private Calculator() {}

    public static void main(String[] arguments) throws IOException {
        try (InterfaceFactory factory = InterfaceFactory.create(arguments[0])) {
            if (arguments[0].equals("serve")) {
                factory.createServer(ADD, request -> new Sum(request.a() + request.b()));
                System.out.println("ready");
                System.in.transferTo(OutputStream.nullOutputStream());
            } else {
                System.out.println(
                        "sum " + factory.createClient(ADD).call(new Add(10, 32)).sum());
            }
        }
    }
}
