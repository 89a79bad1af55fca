package io.polywire.examples.basics;

import io.polywire.Client;
import io.polywire.InterfaceException;
import io.polywire.InterfaceFactory;
import io.polywire.examples.basics.Calculator.Add;
import io.polywire.examples.basics.Calculator.Sum;

/** Calls the calculator. It may start first: a call waits for a server until its deadline. */
public final class CalculatorClient {
    private CalculatorClient() {}

    public static void main(String[] args) {
        try (var factory = InterfaceFactory.create("panel")) {
            Client<Add, Sum> calculator = factory.createClient(Calculator.ADD);
            System.out.println("10 + 32 = " + calculator.call(new Add(10, 32)).sum());

            try {
                calculator.call(new Add(Long.MAX_VALUE, 1));
            } catch (InterfaceException e) {
                System.out.println("Too large a sum fails: " + e.getMessage());
            }
        }
    }
}
