package io.polywire.examples.basics;

import io.polywire.Service;

/** The calculator's service. Both sides use this definition, so the compiler checks every call. */
final class Calculator {
    static final Service<Add, Sum> ADD = Service.of("/calculator/add", Add.class, Sum.class);

    record Add(long a, long b) {}

    record Sum(long sum) {}

    private Calculator() {}
}
