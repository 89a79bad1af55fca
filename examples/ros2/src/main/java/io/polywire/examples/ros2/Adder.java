package io.polywire.examples.ros2;

import io.polywire.ros2.interfaces.example_interfaces.srv.AddTwoInts;

/**
 * Adds two numbers.
 *
 * <pre>
 * ros2 service call /add_two_ints example_interfaces/srv/AddTwoInts '{a: 10, b: 32}'
 * </pre>
 */
public final class Adder {
    private Adder() {}

    public static void main(String[] args) {
        try (var factory = LocalNode.named("adder")) {
            factory.createServer(
                    AddTwoInts.service("/add_two_ints"), request -> new AddTwoInts.Response(request.a() + request.b()));
            System.out.println("Serving /add_two_ints");
            factory.awaitClose();
        }
    }
}
