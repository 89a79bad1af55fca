package io.polywire.examples.basics;

import io.polywire.InterfaceFactory;
import io.polywire.examples.basics.Calculator.Sum;

/** Adds numbers until it is stopped. If the handler throws, as it does on overflow, the caller gets the error. */
public final class CalculatorServer {
    private CalculatorServer() {}

    public static void main(String[] args) {
        try (var factory = InterfaceFactory.create("calculator")) {
            factory.createServer(Calculator.ADD, request -> new Sum(Math.addExact(request.a(), request.b())));
            System.out.println("Serving " + Calculator.ADD.name());
            factory.awaitClose();
        }
    }
}
