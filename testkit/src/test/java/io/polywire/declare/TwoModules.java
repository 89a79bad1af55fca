package io.polywire.declare;

import io.polywire.DiscoveredInterface;
import io.polywire.InterfaceFactory;
import io.polywire.Service;
import io.polywire.testkit.inprocess.InProcessProvider;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A module that declares interfaces, and one that uses them. */
final class TwoModules implements AfterEachCallback {
    static final Duration PATIENCE = Duration.ofSeconds(30);

    record Add(long a, long b) {}

    record Sum(long sum) {}

    final InProcessProvider wire = new InProcessProvider();
    final InterfaceFactory calculator = open("calculator");
    final InterfaceFactory panel = open("panel");

    private InterfaceFactory open(String module) {
        return InterfaceFactory.builder(module)
                .provider(wire)
                .setting("chain", "inprocess")
                .setting("call_timeout", PATIENCE)
                .build();
    }

    long add(String name, long a, long b) {
        return panel.createClient(Service.of(name, Add.class, Sum.class))
                .call(new Add(a, b))
                .sum();
    }

    List<String> announced() {
        return panel.discover(PATIENCE).stream().map(DiscoveredInterface::name).toList();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        panel.close();
        calculator.close();
    }
}
